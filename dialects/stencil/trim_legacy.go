package stencil

import (
	"bytes"
	"slices"
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// TrimLegacy works as in SwiftGen. Each empty line of a template gets a mark.
// When the render is done, the blank lines without a mark go, and then the marks.
// A first line is never marked and never dropped.

// mark is a vertical tab.
const mark = "\v"

// legacyState is what TrimLegacy remembers during a render.
type legacyState struct {
	// crlf says that a template with CRLF line ends has run. Only then is a line
	// that ends in CRLF blank; at home it never is.
	crlf bool
	// markedRuns holds the runs of the bodies of the host tags that are running, and size their bytes.
	markedRuns []string
	size       int
}

// Size returns the bytes that the state holds.
func (s *legacyState) Size() int { return s.size }

// noteCRLF is the statement that starts a template with CRLF line ends.
func noteCRLF() tree.Stmt {
	return &interp.Action{Func: func(r *interp.Render, _ []any, _ []*interp.Body) error {
		interp.Local[legacyState](r).crlf = true
		return nil
	}}
}

func isLineEnd(s string) bool { return s == "\n" || s == "\r\n" }

// markEmptyLines puts the mark in each empty line of a text.
func markEmptyLines(text string) string {
	var marked strings.Builder
	for line := range strings.Lines(text) {
		if marked.Len() > 0 && isLineEnd(line) {
			marked.WriteString(mark)
		}
		marked.WriteString(line)
	}
	return marked.String()
}

func finishLegacy(r *interp.Render, output []byte) ([]byte, error) {
	return dropBlankLines(output, interp.Local[legacyState](r).crlf), nil
}

// dropBlankLines removes the blank lines of a text that have no mark, and then the marks. It works in place.
func dropBlankLines(text []byte, crlf bool) []byte {
	endsLine := func(rest []byte) bool { return string(rest) == "\n" || crlf && string(rest) == "\r\n" }
	kept := text[:0]
	for line := range bytes.Lines(text) {
		switch {
		case len(kept) == 0:
			kept = append(kept, line...)
		case line[0] == mark[0] && endsLine(line[len(mark):]):
			kept = append(kept, line[len(mark):]...)
		case !endsLine(bytes.TrimLeft(line, " \t")):
			kept = append(kept, line...)
		}
	}
	return kept
}

// A host's tag may read the text of its body, and must not see the marks. So
// they are taken out of each run of the body, and put back into what the tag writes.

// hideMarks is the edit of one run of a host tag's body.
func hideMarks(r *interp.Render, text []byte, _ bool) []byte {
	if !bytes.Contains(text, []byte("\n"+mark)) {
		return text
	}
	state := interp.Local[legacyState](r)
	marked := string(text)
	state.markedRuns = append(state.markedRuns, marked)
	state.size += len(marked)
	return text[:copy(text, removeMarks(marked))]
}

func removeMarks(text string) string { return strings.ReplaceAll(text, "\n"+mark, "\n") }

// runHostTag runs the tag in bodies[0], and writes its text with the marks that hideMarks took out.
func runHostTag(r *interp.Render, _ []any, bodies []*interp.Body) error {
	state := interp.Local[legacyState](r)
	outerRuns := len(state.markedRuns)
	outerSize := state.size
	text, err := r.Capture(func() error { return r.Exec(bodies[0]) })
	text = restoreMarks(text, state.markedRuns[outerRuns:])
	state.markedRuns = slices.Delete(state.markedRuns, outerRuns, len(state.markedRuns))
	state.size = outerSize
	if tooLong := r.WriteText(text); tooLong != nil {
		return tooLong
	}
	return err
}

// restoreMarks finds each run in the text of a tag, and puts the marked run in
// its place. From a run that the tag has changed, every empty line is kept.
func restoreMarks(text string, markedRuns []string) string {
	var restored strings.Builder
	for _, marked := range markedRuns {
		before, after, found := strings.Cut(text, removeMarks(marked))
		if !found {
			text = markEmptyLines(text)
			break
		}
		restored.WriteString(before)
		restored.WriteString(marked)
		text = after
	}
	return restored.String() + text
}
