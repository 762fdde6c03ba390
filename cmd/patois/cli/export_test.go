package cli

// Run is [Main] with a process in memory. It returns the exit status.
var Run = run
