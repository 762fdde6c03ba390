// Package cli is the patois command as a package, for building a patois of
// your own. Every subcommand of the result knows your tags, filters and dialects.
//
//	func main() {
//		cli.Main(
//			cli.Extend("twig", interp.WithTag(interp.NewTag(repeat))),
//			cli.AddDialect(mine.Dialect()),
//		)
//	}
//
// The stock command is the same call with no options.
package cli

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	_ "time/tzdata" // so that TZ works where the system has no zone files

	"github.com/patois/patois/cmd/patois/internal/command"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/interp"
)

// An Option adds something to the command.
type Option func(*additions)

// additions holds what the options ask for.
type additions struct {
	dialects   []interp.Dialect
	extensions []extension
}

type extension struct {
	dialect string
	options []interp.Option
}

// Extend gives options, such as [interp.WithTag] and [interp.WithFilter], to every engine
// of a dialect. The dialect is a built-in one or one of [AddDialect], by its name or an alias.
// The command sets the limits and the encoding itself, from its flags.
func Extend(dialect string, options ...interp.Option) Option {
	return func(a *additions) {
		a.extensions = append(a.extensions, extension{dialect: dialect, options: options})
	}
}

// AddDialect adds a dialect, which -d and the dialect's file extensions then select.
// Its name and aliases must be new. If it shares an extension with a built-in dialect, it wins.
func AddDialect(dialect interp.Dialect) Option {
	return func(a *additions) { a.dialects = append(a.dialects, dialect) }
}

// Main runs the command with the process's arguments, streams and environment,
// and exits with its status. It does not return.
func Main(options ...Option) {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe becomes a write error, which ends the command quietly
	process := console.Process{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Environ: os.Environ()}
	os.Exit(run(context.Background(), os.Args[1:], process, options...))
}

func run(ctx context.Context, args []string, process console.Process, options ...Option) int {
	registry, err := newRegistry(options)
	if err != nil {
		console.New(process).Report(err)
		return command.ExitFailed
	}
	return command.Main(ctx, args, process, registry)
}

// newRegistry adds the dialects first, so that the order of the options does not matter.
func newRegistry(options []Option) (*workspace.Registry, error) {
	var wanted additions
	for _, option := range options {
		option(&wanted)
	}
	registry := &workspace.Registry{}
	for _, dialect := range wanted.dialects {
		if err := registry.Add(dialect); err != nil {
			return nil, fmt.Errorf("cli.AddDialect: %w", err)
		}
	}
	for _, extension := range wanted.extensions {
		if err := registry.Extend(extension.dialect, extension.options...); err != nil {
			return nil, fmt.Errorf("cli.Extend: %w", err)
		}
	}
	return registry, nil
}
