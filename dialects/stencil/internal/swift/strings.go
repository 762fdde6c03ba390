package swift

import (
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
		count, err := text.CountClustersIn(r, s)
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

// Replace returns s with a replacement for each run of whole clusters that equals old.
func Replace(r *interp.Render, s, old, replacement string) (string, error) {
	places, err := text.FindClustersIn(r, s, old)
	if err != nil {
		return "", err
	}
	return text.Replace(r, s, places, replacement)
}

// Contains reports whether a run of whole clusters in s equals part. Nothing contains "".
func Contains(r *interp.Render, s, part string) (bool, error) {
	places, err := text.FindClustersIn(r, s, part)
	if err != nil {
		return false, err
	}
	for range places {
		return true, nil
	}
	return false, nil
}

// HasPrefix reports whether the first clusters of s equal prefix.
func HasPrefix(r *interp.Render, s, prefix string) (bool, error) {
	count, err := text.CountClustersIn(r, prefix)
	if err != nil {
		return false, err
	}
	start, err := firstClusters(r, s, count)
	return err == nil && text.Equivalent(start, prefix), err
}

// HasSuffix reports whether the last clusters of s equal suffix.
func HasSuffix(r *interp.Render, s, suffix string) (bool, error) {
	const mostGrowth = 4 // how many times as long an equal string can be, when its accents are written apart
	s = s[boundaryBefore(s, len(s)-1-mostGrowth*len(suffix)):]
	whole, err := text.CountClustersIn(r, s)
	if err != nil {
		return false, err
	}
	count, err := text.CountClustersIn(r, suffix)
	if err != nil {
		return false, err
	}
	start, err := firstClusters(r, s, whole-count)
	return err == nil && text.Equivalent(s[len(start):], suffix), err
}

// firstClusters returns the first n clusters of s, or all that it has.
func firstClusters(r *interp.Render, s string, n int) (string, error) {
	for offset := range text.Clusters(s) {
		if err := r.Check(); err != nil || n <= 0 {
			return s[:offset], err
		}
		n--
	}
	return s, nil
}
