// Package interp is the interpreter that all dialects share, and the front door
// of the library.
//
// Make an [Engine] for a dialect with [New], get a [Template] from
// [Engine.Parse] or [Engine.Load], and call [Template.Render]. Engines and
// templates are safe to share between goroutines, and no engine affects another.
//
// [WithFilter], [WithFunction] and [WithTag] extend one engine. A [Dialect] is
// a plain value, so a new one is a changed copy of an old one.
//
// Templates and data are not trusted: [Limits] are on by default, a template
// reads only the file systems of [WithFS], and every failure is an [*Error]
// with a kind and a position. Filters, functions and tags are trusted Go code.
package interp
