package interp

import "github.com/patois/patois/grammar"

// A warning is a place that has warned already.
type warning struct {
	source *grammar.Source
	at     int // wholeSource for the warnings that parsing found
	hint   bool
}

const wholeSource = -1

// firstWarning reports whether anybody listens and a place has not warned yet, and notes that it has now.
func (r *Render) firstWarning(w warning) bool {
	if r.warn == nil || r.warned[w] {
		return false
	}
	if r.warned == nil {
		r.warned = map[warning]bool{}
	}
	r.warned[w] = true
	return true
}

// here returns the place at which a warning would be shown now.
func (r *Render) here(hint bool) warning {
	place := caller{template: r.template, at: r.at}
	for i := len(r.callers) - 1; place.template.isCode; i-- {
		place = r.callers[i]
	}
	return warning{source: place.template.src, at: place.at, hint: hint}
}

// Warnf reports a warning at the place that the render has reached, once for
// each place. On a strict engine it returns it as an error; otherwise nil.
func (r *Render) Warnf(format string, args ...any) error {
	if r.engine.strict {
		return r.Errorf(grammar.KindIgnored, format, args...)
	}
	if r.firstWarning(r.here(false)) {
		r.emitWarning(grammar.KindIgnored, format, args...)
	}
	return nil
}

// Hintf reports a likely mistake at the place that the render has reached,
// once for each place. A hint never becomes an error.
func (r *Render) Hintf(format string, args ...any) {
	if r.firstWarning(r.here(true)) {
		r.emitWarning(grammar.KindHint, format, args...)
	}
}

func (r *Render) emitWarning(kind grammar.Kind, format string, args ...any) {
	located := r.problemAt(kind, format, args...)
	located.Warning = true
	r.warn(located)
}

// emitParseWarnings passes on the warnings about a template's text, before it first runs.
func (r *Render) emitParseWarnings(t *Template) {
	if len(t.warnings) == 0 || !r.firstWarning(warning{source: t.src, at: wholeSource}) {
		return
	}
	for _, shared := range t.warnings {
		own := *shared
		if t != r.template {
			own.IncludedFrom = positions(r.places())
		}
		r.warn(&own)
	}
}
