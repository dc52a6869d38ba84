export function POST() {
  return Response.json({ fault: 'The ledger is locked' }, { status: 500 });
}
