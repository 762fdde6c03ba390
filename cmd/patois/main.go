// Patois renders templates of Obsidian Web Clipper, Swift Stencil, Pubvana themes,
// MindTouch DekiScript and Liquid, with the output that their own engines give.
//
// Run "patois --help" for the commands, or read docs/command-line.md.
package main

import "github.com/patois/patois/cmd/patois/cli"

func main() { cli.Main() }
