package text

import (
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/patois/patois/interp"
)

// Clusters yields each grapheme cluster of s with its byte offset. CRLF is one cluster.
func Clusters(s string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		state := -1
		for rest := s; rest != ""; {
			offset := len(s) - len(rest)
			var cluster string
			if len(rest) > 1 && rest[0] != '\r' && rest[0]|rest[1] < utf8.RuneSelf {
				// Two ASCII characters never join, except for CRLF.
				cluster, rest = rest[:1], rest[1:]
				state = -1
			} else {
				cluster, rest, state = cutCluster(rest, state)
			}
			if !yield(offset, cluster) {
				return
			}
		}
	}
}

// hasByteClusters reports whether each byte of s is a cluster.
func hasByteClusters(s string) bool { return isASCII(s) && !strings.Contains(s, "\r\n") }

// CountClusters returns the length of s in grapheme clusters.
func CountClusters(s string) int {
	count, _ := countClusters(s, neverStop)
	return count
}

// CountClustersIn is [CountClusters] that fails when the render must stop.
func CountClustersIn(r *interp.Render, s string) (int, error) { return countClusters(s, r.Check) }

func countClusters(s string, check func() error) (int, error) {
	if hasByteClusters(s) {
		return len(s), nil
	}
	count := 0
	for range Clusters(s) {
		if err := check(); err != nil {
			return 0, err
		}
		count++
	}
	return count, nil
}

// Equivalent reports whether two strings are equal once their accents are composed.
func Equivalent(a, b string) bool {
	return a == b || (!isASCII(a) || !isASCII(b)) && norm.NFC.String(a) == norm.NFC.String(b)
}

// FindClusters yields the start and end of each run of whole clusters in s
// that is [Equivalent] to sub, without overlaps. An empty sub is never found.
func FindClusters(s, sub string) iter.Seq2[int, int] {
	places, _ := findClusters(s, sub, neverStop)
	return places
}

// FindClustersIn is [FindClusters] that keeps to the render's memory, and fails when the render must stop.
func FindClustersIn(r *interp.Render, s, sub string) (iter.Seq2[int, int], error) {
	const bytesPerByte = 5 // the composed copy, and an offset for each of its bytes
	if len(s) > pieceSize && !isASCII(s) {
		if err := r.Hold(bytesPerByte * (len(s) + len(sub))); err != nil {
			return nil, err
		}
	}
	return findClusters(s, sub, r.Check)
}

func findClusters(s, sub string, check func() error) (iter.Seq2[int, int], error) {
	if sub == "" || hasByteClusters(s) && hasByteClusters(sub) {
		return Find(s, sub), nil
	}
	whole, err := compose(s, check)
	if err != nil {
		return nil, err
	}
	wanted, err := compose(sub, check)
	if err != nil {
		return nil, err
	}
	return func(yield func(start, end int) bool) {
		// Search the composed text, and keep the matches whose ends are ends of clusters.
		done := 0
		for at := range findOverlapping(whole.text, wanted.text) {
			start := int(whole.origins[at])
			end := int(whole.origins[at+len(wanted.text)])
			if start == insideCluster || start < done || end == insideCluster {
				continue
			}
			done = end
			if !yield(start, end) {
				return
			}
		}
	}, nil
}

// findOverlapping yields the start of every sub in s. It is Knuth, Morris and
// Pratt's search, which stays linear however many of them the caller turns down.
func findOverlapping(s, sub string) iter.Seq[int] {
	return func(yield func(int) bool) {
		// border[n] is the length of the longest proper suffix of sub[:n] that is also a prefix of sub.
		border := make([]int32, len(sub)+1)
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
			matched = extend(matched, s[i])
			if int(matched) == len(sub) && !yield(i+1-len(sub)) {
				return
			}
		}
	}
}

// A composedText is a text in NFC.
type composedText struct {
	text string
	// origins maps each offset in text, and its end, to the offset in the original, or to insideCluster.
	origins []int32
}

const insideCluster = -1

func compose(s string, check func() error) (composedText, error) {
	composed := make([]byte, 0, len(s))
	origins := make([]int32, 0, len(s)+1)
	for offset, cluster := range Clusters(s) {
		if err := check(); err != nil {
			return composedText{}, err
		}
		origins = append(origins, int32(offset))
		composed = append(composed, norm.NFC.String(cluster)...)
		for len(origins) < len(composed) {
			origins = append(origins, insideCluster)
		}
	}
	return composedText{text: string(composed), origins: append(origins, int32(len(s)))}, nil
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
	if n >= 0 && hasByteClusters(s[:n+1]) {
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
