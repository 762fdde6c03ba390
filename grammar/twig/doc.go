// Package twig is the syntax of Obsidian Web Clipper's template language,
// which looks like Symfony's Twig but is not.
//
// The structs in grammar.go define tags and expressions, and those in path.go
// the inside of a variable's name. [Language] and [KnapLanguage] add the
// delimiters and the lexer. A tag of your own can embed [Expr].
package twig
