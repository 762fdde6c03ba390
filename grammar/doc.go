// Package grammar holds what the grammars of all dialects share.
//
// A [Language] describes one syntax: its delimiters, its lexer and its tags.
// A tag is a participle struct that embeds [At]; see [Node]. A [Parser] scans
// text and delimiters by hand, gives participle one tag at a time and nests
// blocks with a stack, so it reports every mistake in a file and an unclosed
// block at its opener.
//
// A [Pattern] describes a tag in one line of text, and becomes such a struct.
//
// Every error and warning of patois, from parsing or rendering, is an [*Error].
//
// The packages below this one define the built-in languages. They know
// syntax only; nothing here evaluates a template.
package grammar
