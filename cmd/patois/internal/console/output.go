package console

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"
)

// Print writes text to standard output.
func (c *Console) Print(text string) error { return c.writeStdout([]byte(text)) }

// PrintJSON writes a value to standard output as indented JSON.
func (c *Console) PrintJSON(v any) error {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(v); err != nil {
		return err
	}
	return c.writeStdout(out.Bytes())
}

// writeStdout writes content exactly, except on a terminal. There it
// ends the last line, so that the prompt starts a new one.
func (c *Console) writeStdout(content []byte) error {
	if len(content) > 0 && content[len(content)-1] != '\n' && IsTerminal(c.Stdout) {
		content = append(slices.Clip(content), '\n')
	}
	if _, err := c.Stdout.Write(content); err != nil {
		return OutputError{cause: WithoutPath(err)}
	}
	return nil
}

// Table lays out rows of cells as columns.
func Table(rows [][]string) string {
	var out strings.Builder
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		_, _ = fmt.Fprintln(table, strings.Join(row, "\t")) // a Builder never fails
	}
	_ = table.Flush()
	return out.String()
}

// An OutputError is a failed write to standard output.
type OutputError struct{ cause error }

// Error says what failed and why.
func (e OutputError) Error() string { return "cannot write to standard output: " + e.cause.Error() }

// Windows has these two errors in place of EPIPE.
const (
	windowsBrokenPipe = syscall.Errno(109)
	windowsNoData     = syscall.Errno(232)
)

// IsClosedPipe reports whether the reader of standard output has left, as head does.
func IsClosedPipe(err error) bool {
	failed, ok := errors.AsType[OutputError](err)
	if !ok {
		return false
	}
	if errors.Is(failed.cause, syscall.EPIPE) || errors.Is(failed.cause, io.ErrClosedPipe) {
		return true
	}
	return runtime.GOOS == "windows" &&
		(errors.Is(failed.cause, windowsBrokenPipe) || errors.Is(failed.cause, windowsNoData))
}
