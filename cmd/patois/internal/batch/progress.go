package batch

import (
	"errors"
	"fmt"
	"time"

	"github.com/patois/patois/cmd/patois/internal/console"
)

const eraseLine = "\r\x1b[K"

// maxRepeats is how often an error is shown that is likely to be the same for every record.
const maxRepeats = 10

// A Progress shows the results of a run as they come, and on a terminal a line that counts them.
type Progress struct {
	con    *console.Console
	dryRun bool
	isLive bool // whether the line is drawn

	records, written, skipped int
	existing, misspelt        int  // the records that failed in these two ways
	sourceFailed              bool // whether there was an error that belongs to no record

	isDrawn bool
	drawnAt time.Time
}

// NewProgress returns the display of a run. In a dry run it prints the path of each file.
func NewProgress(con *console.Console, dryRun bool) *Progress {
	return &Progress{con: con, dryRun: dryRun, isLive: console.IsTerminal(con.Stderr) && con.Getenv("TERM") != "dumb"}
}

// Add shows a result. It suits [Job.Run].
func (p *Progress) Add(result Result) error {
	if p.isDrawn && (result.Err != nil || len(result.Warnings) > 0 || p.dryRun && console.IsTerminal(p.con.Stdout)) {
		p.erase()
	}
	for _, warning := range result.Warnings {
		p.con.Warn(warning)
	}
	if result.Err != nil && p.countError(result.Err) <= maxRepeats {
		p.con.Report(result.Err)
	}
	if result.IsRecord {
		p.records++
	} else if result.Err != nil {
		p.sourceFailed = true
	}
	if result.Skipped {
		p.skipped++
	}
	if result.Path != "" {
		p.written++
	}
	if result.Path != "" && p.dryRun {
		if err := p.con.Print(result.Path + "\n"); err != nil {
			return err
		}
	}
	p.draw(result.Progress)
	return nil
}

// countError returns how many errors of this kind there have been, or 0 for a kind that is always shown.
func (p *Progress) countError(err error) int {
	if errors.Is(err, errExists) {
		p.existing++
		return p.existing
	}
	if _, isMisspelt := errors.AsType[*misspeltNameError](err); isMisspelt {
		p.misspelt++
		return p.misspelt
	}
	return 0
}

func (p *Progress) draw(fraction float64) {
	const interval = 100 * time.Millisecond
	if !p.isLive || time.Since(p.drawnAt) < interval {
		return
	}
	line := p.summary()
	if fraction > 0 && fraction < 1 { // a small file is read to its end at once
		line = fmt.Sprintf("%2d%%  %s", int(fraction*100), line)
	}
	p.con.WriteStderr(eraseLine + line)
	p.isDrawn = true
	p.drawnAt = time.Now()
}

func (p *Progress) erase() {
	if p.isDrawn {
		p.con.WriteStderr(eraseLine)
		p.isDrawn = false
	}
}

func (p *Progress) failed() int { return p.records - p.written - p.skipped }

func (p *Progress) summary() string {
	noun := "files"
	if p.written == 1 {
		noun = "file"
	}
	verb := "written"
	if p.dryRun {
		verb = "would be written"
	}
	text := fmt.Sprintf("%d %s %s", p.written, noun, verb)
	if p.skipped > 0 {
		text += fmt.Sprintf(", %d skipped as empty", p.skipped)
	}
	if p.failed() > 0 {
		text += fmt.Sprintf(", %d of %d records failed", p.failed(), p.records)
	}
	return text
}

// Finish sums up a run, given the error of [Job.Run], and returns the command's error.
func (p *Progress) Finish(runErr error) error {
	p.erase()
	if p.existing > maxRepeats {
		p.con.Notef("patois: %d more files exist already", p.existing-maxRepeats)
	}
	if p.misspelt > maxRepeats {
		p.con.Notef("patois: %d more names fail for the same reason", p.misspelt-maxRepeats)
	}
	switch {
	case runErr != nil:
		return runErr
	case p.sourceFailed:
		p.con.Notef("patois: the run failed on its records; %s", p.summary())
		return console.ErrReported
	case p.failed() > 0:
		p.con.Notef("patois: %s", p.summary())
		return console.ErrReported
	case p.records == 0:
		p.con.Warnf("there are no records, so nothing is written")
	case p.isLive:
		p.con.Notef("%s", p.summary())
	}
	return nil
}
