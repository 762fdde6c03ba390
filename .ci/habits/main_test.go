package main

import (
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"
)

// The lines of testdata that must be reported say so in a "want" comment.
func TestEachTerseFormIsReported(t *testing.T) {
	analysistest.Run(t, analysistest.TestData(), analyzer, "terse")
}
