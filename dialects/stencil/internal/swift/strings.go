package swift

import (
	"iter"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// stringMember reads s.key. A string is a sequence of grapheme clusters, and
// one that is wholly a timestamp is also a Date.
func stringMember(r *interp.Render, s, key string) (v any, found bool, err error) {
	var cluster string
	switch key {
	case "timeIntervalSince1970":
		v, found = secondsSince(unixEpoch, s)
		return v, found, nil
	case "timeIntervalSinceReferenceDate":
		v, found = secondsSince(referenceDate, s)
		return v, found, nil
	case "count":
		count, err := countClusters(r, s)
		return int64(count), true, err
	case "first":
		cluster = text.FirstClusters(s, 1)
	case "last":
		cluster, err = lastCluster(r, s)
	default:
		cluster, err = clusterAt(r, s, parseIndex(key))
	}
	if cluster == "" {
		return nil, false, err
	}
	return Character(cluster), true, nil
}

// longString is the length from which a string is walked with an eye on the context.
const longString = 1 << 16

// mostGrowth is how many times as long an equal string can be, when its accents are written apart.
const mostGrowth = 4

func countClusters(r *interp.Render, s string) (int, error) {
	if len(s) < longString {
		return text.CountClusters(s), nil
	}
	count := 0
	for range text.Clusters(s) {
		if err := r.Check(); err != nil {
			return 0, err
		}
		count++
	}
	return count, nil
}

// clusterAt returns the cluster at a position, or "" if there is none.
func clusterAt(r *interp.Render, s string, position int) (string, error) {
	if position < 0 || position >= len(s) {
		return "", nil
	}
	for _, cluster := range text.Clusters(s) {
		if err := r.Check(); err != nil || position == 0 {
			return cluster, err
		}
		position--
	}
	return "", nil
}

func lastCluster(r *interp.Render, s string) (string, error) {
	last := ""
	for _, cluster := range text.Clusters(s[boundaryBefore(s, len(s)-1):]) {
		if err := r.Check(); err != nil {
			return "", err
		}
		last = cluster
	}
	return last, nil
}

// boundaryBefore returns an offset of at most limit at which a cluster starts.
// It spares a walk from the start, since two ASCII characters are always apart, but for CRLF.
func boundaryBefore(s string, limit int) int {
	for i := limit; i > 0; i-- {
		if s[i] < utf8.RuneSelf && s[i-1] < utf8.RuneSelf && s[i-1] != '\r' {
			return i
		}
	}
	return 0
}

// Find yields the start and end of each run of whole clusters in s that equals
// part. It stops early if the context ends, so call [interp.Render.Check] after it.
func Find(r *interp.Render, s, part string) iter.Seq2[int, int] {
	if len(s) < longString {
		return text.FindClusters(s, part)
	}
	// Search one window at a time. Each reaches far enough into the next to hold any match that starts in it.
	reach := mostGrowth * len(part)
	return func(yield func(start, end int) bool) {
		for from := 0; from < len(s); {
			next := boundaryAfter(r, s, from, longString+reach)
			window := s[from:boundaryAfter(r, s, next, reach)]
			if r.Check() != nil {
				return
			}
			for start, end := range text.FindClusters(window, part) {
				if from+start >= next {
					break
				}
				if !yield(from+start, from+end) {
					return
				}
				next = max(next, from+end)
			}
			from = next
		}
	}
}

// boundaryAfter returns the first offset at which a cluster starts, at least
// distance bytes after one that starts at from. If there is none, or the context ends, it is the length of s.
func boundaryAfter(r *interp.Render, s string, from, distance int) int {
	for offset := range text.Clusters(s[from:]) {
		if offset >= distance {
			return from + offset
		}
		if r.Check() != nil {
			break
		}
	}
	return len(s)
}

// Components yields the parts of s between separators, as [Find] finds them.
func Components(r *interp.Render, s, separator string) iter.Seq[string] {
	return func(yield func(string) bool) {
		done := 0
		for start, end := range Find(r, s, separator) {
			if !yield(s[done:start]) {
				return
			}
			done = end
		}
		yield(s[done:])
	}
}

// Replace returns s with a replacement for each run of whole clusters that equals old.
func Replace(r *interp.Render, s, old, replacement string) (string, error) {
	replaced, err := text.Replace(r, s, Find(r, s, old), replacement)
	if err != nil {
		return "", err
	}
	return replaced, r.Check()
}

// Contains reports whether a run of whole clusters in s equals part. Nothing contains "".
func Contains(r *interp.Render, s, part string) (bool, error) {
	for range Find(r, s, part) {
		return true, nil
	}
	return false, r.Check()
}

// HasPrefix reports whether the first clusters of s equal prefix.
func HasPrefix(r *interp.Render, s, prefix string) (bool, error) {
	count, err := countClusters(r, prefix)
	if err != nil {
		return false, err
	}
	start, err := firstClusters(r, s, count)
	return err == nil && text.Equivalent(start, prefix), err
}

// HasSuffix reports whether the last clusters of s equal suffix.
func HasSuffix(r *interp.Render, s, suffix string) (bool, error) {
	s = s[boundaryBefore(s, len(s)-1-mostGrowth*len(suffix)):]
	whole, err := countClusters(r, s)
	if err != nil {
		return false, err
	}
	count, err := countClusters(r, suffix)
	if err != nil {
		return false, err
	}
	start, err := firstClusters(r, s, whole-count)
	return err == nil && text.Equivalent(s[len(start):], suffix), err
}

// firstClusters returns the first n clusters of s, or all that it has.
func firstClusters(r *interp.Render, s string, n int) (string, error) {
	if n < longString {
		return text.FirstClusters(s, n), nil
	}
	for offset := range text.Clusters(s) {
		if err := r.Check(); err != nil || n == 0 {
			return s[:offset], err
		}
		n--
	}
	return s, nil
}
