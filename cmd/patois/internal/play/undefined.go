package play

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// undefinedSearchTime bounds the renders that look for misspelt names, since the user waits for them too.
const undefinedSearchTime = time.Second

// hintAtUndefined marks the names that are likely misspelt, which most dialects take for empty in silence.
// It renders the document again in two ways, and keeps only what those renders find undefined.
func (j *job) hintAtUndefined(ctx context.Context, data *value.Map) {
	ctx, cancel := context.WithTimeout(ctx, undefinedSearchTime)
	defer cancel()

	// This finds every variable that is near a known one, also in a condition or a loop.
	if j.dialect.Rules.Undefined == nil {
		suggesting := j.dialect
		suggesting.Rules.Undefined = hintAtNearName
		_, _ = j.renderWith(ctx, attempt{dialect: suggesting, data: data, warn: j.addHint}) // only its hints matter
	}

	// This finds the first variable or member that is printed and has no value.
	_, err := j.renderWith(ctx, attempt{dialect: j.dialect, strict: true, data: data})
	if failure, ok := errors.AsType[*interp.Error](err); ok && failure.Kind == grammar.KindUndefined {
		hint := *failure
		hint.Kind = grammar.KindHint
		j.addHint(&hint)
	}
}

// hintAtNearName is a rule for undefined variables. It leaves them null.
func hintAtNearName(r *interp.Render, name string) (any, error) {
	near := slices.DeleteFunc(slices.Clone(r.Names()), func(known string) bool { return !isOneLetterApart(name, known) })
	if suggestion := grammar.Suggest(name, slices.Values(near)); suggestion != "" {
		r.Hintf("undefined variable %s%s", grammar.Quote(name), suggestion)
	}
	return nil, nil
}

// isOneLetterApart reports whether each name has at most one letter that the other lacks, in any order and case.
// It is stricter than a suggestion in an error, since an optional "meta" beside "menu" is no mistake.
func isOneLetterApart(a, b string) bool {
	onlyInB := []rune(strings.ToLower(b))
	onlyInA := 0
	for _, letter := range strings.ToLower(a) {
		if i := slices.Index(onlyInB, letter); i >= 0 {
			onlyInB = slices.Delete(onlyInB, i, i+1)
		} else {
			onlyInA++
		}
	}
	return onlyInA <= 1 && len(onlyInB) <= 1
}

// addHint adds a problem if it is a hint about a place that has no message yet.
func (j *job) addHint(found *interp.Error) {
	if found.IsHint() && !j.problems.hasPlace(found) {
		j.problems.add(found)
	}
}
