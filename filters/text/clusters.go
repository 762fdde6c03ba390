package text

import (
	"iter"
	"strings"

	"github.com/rivo/uniseg"
	"golang.org/x/text/unicode/norm"
)

// Clusters yields each grapheme cluster of s with its byte offset. CRLF is one.
func Clusters(s string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		state := -1
		for rest := s; rest != ""; {
			offset, cluster := len(s)-len(rest), ""
			if cluster, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state); !yield(offset, cluster) {
				return
			}
		}
	}
}

// simple reports whether each byte of s is a cluster.
func simple(s string) bool { return isASCII(s) && !strings.Contains(s, "\r\n") }

// CountClusters returns the length of s in grapheme clusters.
func CountClusters(s string) int {
	if simple(s) {
		return len(s)
	}
	return uniseg.GraphemeClusterCount(s)
}

// Equivalent reports whether two strings are equal once their accents are composed.
func Equivalent(a, b string) bool {
	return a == b || (!isASCII(a) || !isASCII(b)) && norm.NFC.String(a) == norm.NFC.String(b)
}

// FindClusters yields the start and end of each run of whole clusters in s
// that is [Equivalent] to sub, without overlaps. An empty sub is nowhere.
func FindClusters(s, sub string) iter.Seq2[int, int] {
	if sub == "" || simple(s) && simple(sub) {
		return Find(s, sub)
	}
	return func(yield func(start, end int) bool) {
		// Search the composed text, and keep the matches whose ends are ends of clusters.
		wanted, done := norm.NFC.String(sub), 0
		composed, origin := compose(s)
		for at := range overlapping(composed, wanted) {
			start, starts := origin(at)
			end, ends := origin(at + len(wanted))
			if !starts || !ends || start < done {
				continue
			}
			if done = end; !yield(start, end) {
				return
			}
		}
	}
}

// overlapping yields the start of every sub in s. It is Knuth, Morris and
// Pratt's search, which stays linear however many of them the caller turns down.
func overlapping(s, sub string) iter.Seq[int] {
	return func(yield func(int) bool) {
		border := make([]int32, len(sub)+1) // for each prefix of sub, its longest end that also starts it
		extend := func(matched int32, c byte) int32 {
			for matched > 0 && (int(matched) == len(sub) || sub[matched] != c) {
				matched = border[matched]
			}
			if sub[matched] == c {
				matched++
			}
			return matched
		}
		for i := 1; i < len(sub); i++ {
			border[i+1] = extend(border[i], sub[i])
		}
		var matched int32
		for i := range len(s) {
			if matched = extend(matched, s[i]); int(matched) == len(sub) && !yield(i+1-len(sub)) {
				return
			}
		}
	}
}

// compose returns s in NFC, and a function from the offsets there that lie between clusters to those in s.
func compose(s string) (string, func(int) (int, bool)) {
	composed := make([]byte, 0, len(s))
	origins := make([]int32, 0, len(s)+1)
	for offset, cluster := range Clusters(s) {
		origins = append(origins, int32(offset))
		for composed = append(composed, norm.NFC.String(cluster)...); len(origins) < len(composed); {
			origins = append(origins, -1)
		}
	}
	origins = append(origins, int32(len(s)))
	return string(composed), func(offset int) (int, bool) { return int(origins[offset]), origins[offset] >= 0 }
}

// ContainsClusters reports whether [FindClusters] finds sub in s.
func ContainsClusters(s, sub string) bool {
	for range FindClusters(s, sub) {
		return true
	}
	return false
}

// FirstClusters returns the first n grapheme clusters of s, or all that it has.
func FirstClusters(s string, n int) string {
	if n >= len(s) {
		return s
	}
	if n >= 0 && simple(s[:n+1]) {
		return s[:n]
	}
	for offset := range Clusters(s) {
		if n <= 0 {
			return s[:offset]
		}
		n--
	}
	return s
}
