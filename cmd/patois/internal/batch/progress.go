package command

import (
	"fmt"
	"time"

	"github.com/patois/patois/cmd/patois/internal/batch"
	"github.com/patois/patois/cmd/patois/internal/console"
)

// A batchProgress shows the results of a batch as they come, and its progress on a terminal.
type batchProgress struct {
	con          *console.Console
	dryRun, live bool

	records, written int
	broken           bool // whether anything failed, be it no record
	drawn            bool // whether the line of progress is on the screen
	drawnAt          time.Time
}

func newBatchProgress(con *console.Console, dryRun bool) *batchProgress {
	return &batchProgress{con: con, dryRun: dryRun, live: console.IsTerminal(con.Stderr) && con.Getenv("TERM") != "dumb"}
}

func (p *batchProgress) add(result batch.Result) error {
	if result.Err != nil || len(result.Warnings) > 0 || p.dryRun && p.drawn && console.IsTerminal(p.con.Stdout) {
		p.erase()
	}
	for _, warning := range result.Warnings {
		p.con.Warn(warning)
	}
	if result.Err != nil {
		p.broken = true
		p.con.Report(result.Err)
	}
	if result.IsRecord {
		p.records++
	}
	if result.Path != "" {
		if p.written++; p.dryRun {
			if err := p.con.Print(result.Path + "\n"); err != nil {
				return err
			}
		}
	}
	p.draw(result.Progress)
	return nil
}

const eraseLine = "\r\x1b[K"

func (p *batchProgress) draw(progress float64) {
	const every = 100 * time.Millisecond
	if !p.live || time.Since(p.drawnAt) < every {
		return
	}
	line := p.summary()
	if progress > 0 && progress < 1 { // a small file is read to its end at once
		line = fmt.Sprintf("%2d%%  %s", int(progress*100), line)
	}
	p.con.WriteStderr(eraseLine + line)
	p.drawn, p.drawnAt = true, time.Now()
}

func (p *batchProgress) erase() {
	if p.drawn {
		p.con.WriteStderr(eraseLine)
		p.drawn = false
	}
}

func (p *batchProgress) summary() string {
	files, verb := "files", "written"
	if p.written == 1 {
		files = "file"
	}
	if p.dryRun {
		verb = "would be written"
	}
	text := fmt.Sprintf("%d %s %s", p.written, files, verb)
	if p.written < p.records {
		text += fmt.Sprintf(", %d of %d records failed", p.records-p.written, p.records)
	}
	return text
}

// finish shows the sum, given why the run ended, and returns the command's error.
func (p *batchProgress) finish(stopped error) error {
	p.erase()
	switch {
	case stopped != nil:
		return stopped
	case p.broken:
		p.con.Notef("patois: %s", p.summary())
		return console.ErrReported
	case p.records == 0:
		p.con.Warnf("there are no records, so nothing is written")
	case p.live:
		p.con.Notef("%s", p.summary())
	}
	return nil
}
