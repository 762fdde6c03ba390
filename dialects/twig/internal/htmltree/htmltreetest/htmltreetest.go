// Package htmltreetest has what the tests of the packages that work on HTML trees share.
package htmltreetest

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

// Parse returns the document of a page.
func Parse(tb testing.TB, page string) *html.Node {
	tb.Helper()
	document, err := html.ParseWithOptions(strings.NewReader(page), html.ParseOptionEnableScripting(false))
	if err != nil {
		tb.Fatal(err)
	}
	return document
}

// The errors of a [Budget].
var (
	ErrTime   = errors.New("out of time")
	ErrMemory = errors.New("out of memory")
)

// A Budget stands in for a render. It measures time in calls of Check. Its zero value has no limits.
type Budget struct {
	MostChecks, MostBytes int
	// Checks and Held count what has been used.
	Checks, Held int
}

// Check fails once it has been called more than MostChecks times.
func (b *Budget) Check() error {
	b.Checks++
	if b.MostChecks > 0 && b.Checks > b.MostChecks {
		return ErrTime
	}
	return nil
}

// Reserve fails if n more bytes would be over MostBytes.
func (b *Budget) Reserve(n int) error {
	if b.MostBytes > 0 && b.Held+n > b.MostBytes {
		return ErrMemory
	}
	return nil
}

// Hold counts n bytes, and fails if all so far are over MostBytes.
func (b *Budget) Hold(n int) error {
	b.Held += n
	return b.Reserve(0)
}
