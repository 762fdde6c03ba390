// Package filters is the root of the code that filters and library functions
// are made of, in one package for each topic.
//
// These packages know no dialect. Where two languages have the same function it
// stands here once, and each dialect's table adapts arguments and results.
// A function that can build much more than it is given takes the render, and
// checks its limits before it builds.
package filters
