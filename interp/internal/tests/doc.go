// Package tests holds the tests of the interpreter, which drive it through the built-in dialects.
package tests
