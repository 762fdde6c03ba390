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
func simple(s string) bool { return IsASCII(s) && !strings.Contains(s, "\r\n") }

// CountClusters returns the length of s in grapheme clusters.
func CountClusters(s string) int {
	if simple(s) {
		return len(s)
	}
	return uniseg.GraphemeClusterCount(s)
}

// Equivalent reports whether two strings are equal once their accents are composed.
func Equivalent(a, b string) bool {
	return a == b || !(IsASCII(a) && IsASCII(b)) && norm.NFC.String(a) == norm.NFC.String(b)
}

// FindClusters yields the start and end of each run of whole clusters in s
// that is [Equivalent] to sub, without overlaps. An empty sub is nowhere.
func FindClusters(s, sub string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		if sub == "" {
			return
		}
		// Search the composed text, and keep the matches whose ends are ends of clusters.
		composed, wanted, origin := s, sub, func(offset int) (int, bool) { return offset, true }
		if !simple(s) || !simple(sub) {
			wanted = norm.NFC.String(sub)
			composed, origin = compose(s)
		}
		for at := 0; ; {
			n := strings.Index(composed[at:], wanted)
			if n < 0 {
				return
			}
			at += n
			start, starts := origin(at)
			end, ends := origin(at + len(wanted))
			if !starts || !ends {
				at++
			} else if at += len(wanted); !yield(start, end) {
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
	for offset := range Clusters(s) {
		if n <= 0 {
			return s[:offset]
		}
		n--
	}
	return s
}
