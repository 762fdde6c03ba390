// Package watch renders again whenever a file that the render read has changed.
package watch

import (
	"context"
	"errors"
	"time"

	"github.com/patois/patois/cmd/patois/internal/console"
)

// A RenderFunc renders once. It must find its files through the console.
type RenderFunc func(context.Context, *console.Console) error

// Run renders, and again after each change to a file that the render looked
// for, until it is interrupted. Output is the file that render writes, or "".
func Run(ctx context.Context, con *console.Console, output string, render RenderFunc) error {
	ctx, stop := console.Interruptible(ctx)
	defer stop()
	for ctx.Err() == nil {
		if err := renderAndWait(ctx, con, output, render); err != nil {
			return err
		}
	}
	return nil
}

// renderAndWait renders and waits for a change. Each round has a watcher of its
// own, and a file is watched before it is read, so no change is missed.
func renderAndWait(ctx context.Context, con *console.Console, output string, render RenderFunc) error {
	w, err := newWatcher(output)
	if err != nil {
		return err
	}
	defer console.CloseRead(w.notifier)
	con.OnRead = w.follow
	con.Inputs.Clear()

	renderErr := render(ctx, con)
	if ctx.Err() != nil {
		return nil
	}
	if _, isOutput := errors.AsType[console.OutputError](renderErr); isOutput || console.IsUsageError(renderErr) {
		return renderErr // no edit mends these
	}
	outcome := "rendered"
	if renderErr != nil {
		con.Report(renderErr)
		outcome = "failed"
	} else if output != "" && output != console.StdinPath {
		outcome += " " + console.Printable(output)
	}
	if w.err != nil {
		return w.err
	}
	con.Notef("%s %s; watching for changes", time.Now().Format(time.TimeOnly), outcome)
	w.renderFailed = renderErr != nil
	return w.waitForChange(ctx)
}
