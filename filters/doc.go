// Package filters is the root of the algorithms that filters and library
// functions are made of, in one package for each topic.
//
// The filters themselves are not here. Each dialect has its tables of them in
// dialects/D/internal/library, a file for each topic, under the names that its
// language uses. Those tables adapt arguments and results, and call these
// packages, which know no dialect. What two languages share is written once.
//
// A function whose time or memory can be large takes the render. It checks the
// render's limits before it builds, and fails soon after the context ends. Where
// a function exists both with and without a render, the name of the one that
// takes it ends in In, as with [github.com/patois/patois/filters/html.ParseIn].
package filters
