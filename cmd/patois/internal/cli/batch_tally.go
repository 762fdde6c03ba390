package cli

import (
	"fmt"
	"time"

	"github.com/patois/patois/cmd/patois/internal/batch"
)

// A tally shows the results of a batch as they come, and its progress on a terminal.
type tally struct {
	con          *console
	dryRun, live bool

	records, written int
	broken           bool // whether anything failed, be it no record
	drawn            bool // whether the line of progress is on the screen
	drawnAt          time.Time
}

func newTally(con *console, dryRun bool) *tally {
	return &tally{con: con, dryRun: dryRun, live: isTerminal(con.Stderr) && con.getenv("TERM") != "dumb"}
}

func (t *tally) add(result batch.Result) error {
	if result.Err != nil || len(result.Warnings) > 0 || t.dryRun && t.drawn && isTerminal(t.con.Stdout) {
		t.erase()
	}
	for _, warning := range result.Warnings {
		t.con.warn(warning)
	}
	if result.Err != nil {
		t.broken = true
		t.con.report(result.Err)
	}
	if result.IsRecord {
		t.records++
	}
	if result.Path != "" {
		if t.written++; t.dryRun {
			if err := t.con.print(result.Path + "\n"); err != nil {
				return err
			}
		}
	}
	t.draw(result.Progress)
	return nil
}

const eraseLine = "\r\x1b[K"

func (t *tally) draw(progress float64) {
	const every = 100 * time.Millisecond
	if !t.live || time.Since(t.drawnAt) < every {
		return
	}
	line := t.summary()
	if progress > 0 && progress < 1 { // a small file is read to its end at once
		line = fmt.Sprintf("%2d%%  %s", int(progress*100), line)
	}
	t.con.toStderr(eraseLine + line)
	t.drawn, t.drawnAt = true, time.Now()
}

func (t *tally) erase() {
	if t.drawn {
		t.con.toStderr(eraseLine)
		t.drawn = false
	}
}

func (t *tally) summary() string {
	files, verb := "files", "written"
	if t.written == 1 {
		files = "file"
	}
	if t.dryRun {
		verb = "would be written"
	}
	text := fmt.Sprintf("%d %s %s", t.written, files, verb)
	if t.written < t.records {
		text += fmt.Sprintf(", %d of %d records failed", t.records-t.written, t.records)
	}
	return text
}

// finish shows the sum, given why the run ended, and returns the command's error.
func (t *tally) finish(stopped error) error {
	t.erase()
	switch {
	case stopped != nil:
		return stopped
	case t.broken:
		t.con.notef("patois: %s", t.summary())
		return errReported
	case t.records == 0:
		t.con.warnf("there are no records, so nothing is written")
	case t.live:
		t.con.notef("%s", t.summary())
	}
	return nil
}
