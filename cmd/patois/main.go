// Patois renders templates in four languages, as their home engines do: Obsidian
// Web Clipper's, Swift Stencil, Pubvana themes and MindTouch DekiScript.
//
// Run "patois --help" for the commands, or read docs/command-line.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	_ "time/tzdata" // so that TZ works where the system has no zone files

	"github.com/patois/patois/cmd/patois/internal/command"
	"github.com/patois/patois/cmd/patois/internal/console"
)

func main() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe becomes a write error, which command.Main ends on quietly
	process := console.Process{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Environ: os.Environ()}
	os.Exit(command.Main(context.Background(), os.Args[1:], process))
}
