package regex

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2/syntax"
)

// A scan matches a pattern that never needs to backtrack, such as <[^>]*> or \s+,
// straight on the bytes of the input. It is made from regexp2's own parse tree,
// which says what each set holds and which repetitions never give anything back.
type scan struct {
	steps []scanStep
	// firstByte is the ASCII character with which every match starts, or -1.
	firstByte int
}

// A scanStep matches from least to most characters of a set, as many as it can,
// or else notes where a group starts or ends.
type scanStep struct {
	// bound is the index in Match.bounds that gets the position, or 0 for a step that matches.
	bound       int
	least, most int
	// ascii says which ASCII characters are in the set, and contains answers for any character.
	ascii    [utf8.RuneSelf]bool
	contains func(rune) bool
}

// maxScanSteps keeps a scan small. Longer patterns are left to regexp2.
const maxScanSteps = 64

// newScan returns the scan for a pattern in the syntax of regexp2, or nil if it needs more than that.
func newScan(source string, options syntax.ParseOptions) *scan {
	tree, err := syntax.Parse(source, options)
	if err != nil || tree.Capnumlist != nil { // groups with numbers of the author's choosing
		return nil
	}
	s := &scan{firstByte: -1}
	if !s.addNode(tree.Root.Children[0]) {
		return nil
	}
	// A scan must consume something, so that it need not know each syntax's rule for empty matches.
	for _, step := range s.steps {
		if step.least > 0 {
			s.findFirstByte(tree.Root.Children[0])
			return s
		}
	}
	return nil
}

func (s *scan) findFirstByte(n *syntax.RegexNode) {
	for len(n.Children) > 0 {
		n = n.Children[0]
	}
	switch {
	case n.T == syntax.NtOne && n.Ch < utf8.RuneSelf:
		s.firstByte = int(n.Ch)
	case n.T == syntax.NtMulti && n.Str[0] < utf8.RuneSelf:
		s.firstByte = int(n.Str[0])
	}
}

// addNode appends the steps for a node, and reports whether a scan can match it.
func (s *scan) addNode(n *syntax.RegexNode) bool {
	if len(s.steps)+len(n.Str) > maxScanSteps {
		return false
	}
	switch n.T {
	case syntax.NtUpdateBumpalong: // a hint to regexp2's own search
	case syntax.NtConcatenate:
		for _, child := range n.Children {
			if !s.addNode(child) {
				return false
			}
		}
	case syntax.NtCapture:
		s.steps = append(s.steps, scanStep{bound: 2 * n.M})
		if n.M < 1 || n.N != -1 || !s.addNode(n.Children[0]) { // N is set for a balancing group
			return false
		}
		s.steps = append(s.steps, scanStep{bound: 2*n.M + 1})
	case syntax.NtMulti:
		for _, c := range n.Str {
			s.addRun(1, 1, func(other rune) bool { return other == c })
		}
		return n.Options&syntax.IgnoreCase == 0
	case syntax.NtOne, syntax.NtNotone, syntax.NtSet:
		s.addRun(1, 1, membership(n))
	case syntax.NtOneloopatomic, syntax.NtNotoneloopatomic, syntax.NtSetloopatomic:
		s.addRun(n.M, n.N, membership(n))
	case syntax.NtOneloop, syntax.NtNotoneloop, syntax.NtSetloop:
		s.addRun(n.M, n.N, membership(n))
		return n.M == n.N
	default:
		return false
	}
	return true
}

// membership returns the test for the characters that a node matches or repeats.
func membership(n *syntax.RegexNode) func(rune) bool {
	if n.Set != nil {
		return n.Set.Contains
	}
	c := n.Ch
	if n.IsNotoneFamily() {
		return func(other rune) bool { return other != c }
	}
	return func(other rune) bool { return other == c }
}

func (s *scan) addRun(least, most int, contains func(rune) bool) {
	if most == math.MaxInt32 {
		most = math.MaxInt
	}
	step := scanStep{least: least, most: most, contains: contains}
	for c := range step.ascii {
		step.ascii[c] = contains(rune(c))
	}
	s.steps = append(s.steps, step)
}

// A scanResult says how a search ended.
type scanResult uint8

const (
	scanFound scanResult = iota
	scanExhausted
	// scanTooSlow means that failed attempts used up the budget. regexp2 takes over, under its time limit.
	scanTooSlow
)

// find looks for the first match at or after an offset, and writes its bounds.
// Each failed attempt takes the bytes that it read from the budget.
func (s *scan) find(input string, from int, bounds []int, budget *int) scanResult {
	for start := from; start < len(input); {
		if s.firstByte >= 0 {
			distance := strings.IndexByte(input[start:], byte(s.firstByte))
			if distance < 0 {
				break
			}
			start += distance
		}
		end, ok := s.matchAt(input, start, bounds)
		if ok {
			bounds[0], bounds[1] = start, end
			return scanFound
		}
		*budget -= end - start
		if *budget < 0 {
			return scanTooSlow
		}
		_, size := utf8.DecodeRuneInString(input[start:])
		start += size
	}
	return scanExhausted
}

// matchAt runs the steps from an offset, and returns where they stopped.
func (s *scan) matchAt(input string, at int, bounds []int) (end int, ok bool) {
	for i := range s.steps {
		step := &s.steps[i]
		if step.bound > 0 {
			bounds[step.bound] = at
			continue
		}
		count := 0
		for ; count < step.most && at < len(input); count++ {
			if c := input[at]; c < utf8.RuneSelf {
				if !step.ascii[c] {
					break
				}
				at++
				continue
			}
			c, size := utf8.DecodeRuneInString(input[at:])
			if !step.contains(c) {
				break
			}
			at += size
		}
		if count < step.least {
			return at, false
		}
	}
	return at, true
}
