export const HELP = `Usage: strata <command> [options]

Commands
  view FILE           Serve the panel for a recording, on this machine only
  tree FILE           Print the view tree
  env FILE [VIEW...]  Print the environment of a view, or of every view
  events FILE         Print the timeline
  find FILE TEXT      Print each place that held a value, earliest first
  findings FILE       Print errors and likely mistakes, each with its line and a remedy
  profile FILE        Print what each view's renders cost, costliest first
  rerun FILE|FOLDER   Give the app the recorded inputs and responses, and compare
  extension           Print where the unpacked browser extension is

Short answers, for you or a coding agent
  status FILE         What went wrong, and what the user did last
  timeline FILE       Each thing that the user did, and what followed
  inspect FILE VIEW...
                      A view's props, state, contexts, hooks and elements
  explain FILE [TEXT | VIEW NAME]
                      Why a value, error or request is there
  screenshot FILE     Save an image of the page at a step
  mcp                 Serve these as MCP tools, on standard input and output
  skill               Print the skill that teaches an agent these commands

FILE is a .strata recording, - for standard input, or --live for the tab that is open on your dev server.
Each VIEW is a name to look for below the one before it: Card Badge

Options
  --at STEP           At this step, not the last. events, timeline, profile: only this step
  --load N            This page load, from 1, not the last that had an app.
                      events, find, findings: only this one. rerun: stop in it
  --filter TEXT       Only what matches, such as "kind:mutation view:Cart"
  --json              Print JSON
  --nth N, --key KEY  Which of several views with the last name
  --tab ID            With --live: which of several tabs
  --page N            This page of a short answer. It makes tree, find and findings short too
  --event N           explain: this event
  --view VIEW         explain: why this view rendered
  --out FILE          screenshot: where to save it
  --port N            view: listen on this port, not on any free one
  --url URL           rerun: where the app runs now
  --to STEP           rerun: stop at this step
  --log FILE:LINE=EXPRESSION
                      rerun: print the expression's value at each pass over that line
  --accept            rerun: accept the differences, in a text file beside the recording
  --headed            rerun: in a window that stays open, with the panel in its DevTools
  --network live      rerun: let requests through to their servers
  --secret NAME=VALUE rerun: masked input. Or set STRATA_SECRET_NAME
  -h, --help          Print this help
  -v, --version       Print the version

Exit codes
  0  done, even if the filter matched nothing
  1  the file cannot be read, it has no such load, step or view, or the port is taken
  2  the command line or the filter is malformed
For rerun: 0 if the run matched, 1 if it differs, 2 if it cannot tell and for any error`;
