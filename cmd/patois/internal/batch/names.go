package batch

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
	"github.com/patois/patois/grammar"
)

// maxPartSize is the most bytes that common file systems allow in one part of a path.
const maxPartSize = 255

// A namer checks the names that records ask for. It serves one record at a time, in their order.
type namer struct {
	job             *Job
	registry        *registry
	windowsWarnings int
	suggested       map[string]bool // the missing variables that have had their suggestion
}

func newNamer(job *Job, source *Source, out *output) *namer {
	return &namer{job: job, registry: newRegistry(source, out), suggested: map[string]bool{}}
}

// assign gives a task the name that its template rendered, or says why it cannot have it.
func (n *namer) assign(t *task, rendered string) error {
	name, err := cleanName(rendered, n.job.NameText)
	if err == nil {
		err = n.checkForWindows(t, name)
	}
	if err == nil {
		err = n.registry.claimFile(name, t.id)
	}
	if err != nil {
		return t.errorf("%w", n.explainMisspelling(err, t.variables))
	}
	t.name = name
	return nil
}

// cleanName checks what the name's template gave, and returns it as a clean path with slashes.
func cleanName(rendered, template string) (string, error) {
	name := filepath.ToSlash(strings.TrimSpace(rendered))
	if name == "" {
		return "", errors.New("the name is empty")
	}
	if fault := nameFault(name, template); fault != "" {
		return "", fmt.Errorf("the name %s %s", grammar.Quote(name), fault)
	}
	return path.Clean(name), nil
}

// nameFault says what is wrong with a name, or returns "".
func nameFault(name, template string) string {
	_, base := path.Split(name)
	switch {
	case strings.ContainsFunc(name, unicode.IsControl):
		return "holds a line break or another control character"
	case !filepath.IsLocal(filepath.FromSlash(name)):
		return "leads out of the output folder"
	case base == "" || base == "." || base == "..":
		return "is that of a folder, not a file"
	case base[0] == '.' && strings.HasSuffix(template, "}"+base): // and so not the ".env" of {{ dir }}/.env
		return "is empty but for its extension"
	}
	for part := range strings.SplitSeq(name, "/") {
		if part == "" {
			return "has an empty part"
		}
		if len(part) > maxPartSize {
			return fmt.Sprintf("has a part that is longer than %d bytes", maxPartSize)
		}
	}
	return ""
}

// checkForWindows warns of a name that Windows cannot hold, since output is often copied there.
func (n *namer) checkForWindows(t *task, name string) error {
	const maxWarnings = 20
	for part := range strings.SplitSeq(name, "/") {
		why := atomicfile.WhyNotOnWindows(part)
		if why == "" {
			continue
		}
		problem := fmt.Errorf("Windows cannot hold the name %s: %s", grammar.Quote(name), why) //nolint:staticcheck // a name
		if n.job.Strict || runtime.GOOS == "windows" {
			return problem
		}
		n.windowsWarnings++
		if n.windowsWarnings < maxWarnings {
			t.warnf("%w", problem)
		} else if n.windowsWarnings == maxWarnings {
			t.warnf("%w; further such names are not shown", problem)
		}
		break
	}
	return nil
}

// A misspeltNameError is that of a name whose template reads a variable that is nearly a field.
type misspeltNameError struct {
	error
	advice string // "" after the first time
}

func (e *misspeltNameError) Error() string { return e.error.Error() + e.advice }

// explainMisspelling adds to the error of a name the field that its template probably meant.
func (n *namer) explainMisspelling(err error, vars *variables) error {
	for _, variable := range n.job.NameVariables {
		if _, found := vars.Get(variable); found {
			continue
		}
		suggestion := grammar.Suggest(variable, slices.Values(vars.Keys()))
		if suggestion == "" {
			continue
		}
		misspelt := &misspeltNameError{error: err}
		if !n.suggested[variable] {
			n.suggested[variable] = true
			misspelt.advice = fmt.Sprintf("; --name reads %q, which is not a field%s", variable, suggestion)
		}
		return misspelt
	}
	return err
}
