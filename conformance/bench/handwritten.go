package main

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/patois/patois/conformance/bench/compiled"
)

// The workloads in plain Go, which no interpreter can beat: they append to one
// buffer, and assert types without checking them.

type page []byte

func (p *page) put(texts ...string) {
	for _, text := range texts {
		*p = append(*p, text...)
	}
}

func (p *page) number(n int64) { *p = strconv.AppendInt(*p, n, 10) }

func either(cond bool, yes, no string) string {
	if cond {
		return yes
	}
	return no
}

type object = map[string]any

func parseHandwritten(src sources) (binder, error) {
	return func(d *dataset, form string) renderFunc {
		write := map[string]func(*page, *dataset){
			"page" + asMap:       pageOfMaps,
			"table" + asMap:      tableOfMaps,
			"filters" + asMap:    filtersOfMaps,
			"page" + asStruct:    pageOfStructs,
			"table" + asStruct:   tableOfStructs,
			"filters" + asStruct: filtersOfStructs,
		}[src.workload+form]
		var p page
		return func(out *bytes.Buffer) error {
			p = p[:0]
			write(&p, d)
			_, err := out.Write(p)
			return err
		}
	}, nil
}

func (p *page) head(s compiled.Site, u compiled.User) {
	p.put("<!DOCTYPE html>\n<html>\n<head><title>", s.Name,
		`</title><meta name="description" content="`, s.Tagline, "\"></head>\n<body>\n<p>")
	switch {
	case u.Admin:
		p.put("Hello, admin ", u.Name)
	case u.Member:
		p.put("Welcome back, ", u.Name)
	default:
		p.put("Hello, guest")
	}
	p.put("</p>\n<ul>\n")
}

func (p *page) link(l compiled.Link) {
	p.put(either(l.Current, `<li class="current"><a href="`, `<li><a href="`), l.URL, `">`, l.Title, "</a></li>\n")
}

// post writes all of a post before its tags.
func (p *page) post(a *compiled.Post) {
	p.put("<article>\n<h2><a href=\"", a.URL, `">`, a.Title, either(a.Featured, "</a> <em>Featured</em>", "</a>"),
		"</h2>\n<p>By ", a.Author.Name, "</p>\n<p>", a.Summary, "</p>\n<p>")
	if a.Comments > 0 {
		p.number(int64(a.Comments))
	}
	p.put(either(a.Comments > 0, " comments</p>\n<p>", "No comments</p>\n<p>"))
}

func (p *page) row(id int64, name, city string, score int64, active bool) {
	*p = strconv.AppendInt(append(*p, "<tr><td>"...), id, 10)
	*p = append(append(append(append(*p, "</td><td>"...), name...), "</td><td>"...), city...)
	*p = strconv.AppendInt(append(*p, "</td><td>"...), score, 10)
	*p = append(*p, either(active, "</td><td>yes</td><td>", "</td><td>no</td><td>")...)
	*p = append(*p, either(score >= 90, "*</td></tr>\n", "</td></tr>\n")...)
}

func (p *page) item(title, note, tags, html string) {
	p.put(strings.ToLower(title), " | ", either(note != "", note, "none"), " | ", tags, " | ", strings.ToUpper(html), "\n")
}

func pageOfMaps(p *page, d *dataset) {
	s, u := d.maps["site"].(object), d.maps["user"].(object)
	p.head(
		compiled.Site{Name: s["name"].(string), Tagline: s["tagline"].(string)},
		compiled.User{Name: u["name"].(string), Admin: u["admin"].(bool), Member: u["member"].(bool)},
	)
	for _, entry := range d.maps["nav"].([]any) {
		l := entry.(object)
		p.link(compiled.Link{Title: l["title"].(string), URL: l["url"].(string), Current: l["current"].(bool)})
	}
	p.put("</ul>\n")
	for _, entry := range d.maps["posts"].([]any) {
		a := entry.(object)
		p.post(&compiled.Post{
			Title:    a["title"].(string),
			URL:      a["url"].(string),
			Author:   compiled.User{Name: a["author"].(object)["name"].(string)},
			Summary:  a["summary"].(string),
			Featured: a["featured"].(bool),
			Comments: int(a["comments"].(int64)),
		})
		for _, tag := range a["tags"].([]any) {
			p.put("<span>", tag.(string), "</span>")
		}
		p.put("</p>\n</article>\n")
	}
	p.put("</body>\n</html>\n")
}

func pageOfStructs(p *page, d *dataset) {
	p.head(*d.structs.Site, *d.structs.User)
	for _, l := range d.structs.Nav {
		p.link(l)
	}
	p.put("</ul>\n")
	for i := range d.structs.Posts {
		p.post(&d.structs.Posts[i])
		for _, tag := range d.structs.Posts[i].Tags {
			p.put("<span>", tag, "</span>")
		}
		p.put("</p>\n</article>\n")
	}
	p.put("</body>\n</html>\n")
}

func tableOfMaps(p *page, d *dataset) {
	p.put("<table>\n")
	for _, entry := range d.maps["rows"].([]any) {
		r := entry.(object)
		p.row(r["id"].(int64), r["name"].(string), r["city"].(string), r["score"].(int64), r["active"].(bool))
	}
	p.put("</table>\n")
}

func tableOfStructs(p *page, d *dataset) {
	p.put("<table>\n")
	for _, r := range d.structs.Rows {
		p.row(int64(r.ID), r.Name, r.City, int64(r.Score), r.Active)
	}
	p.put("</table>\n")
}

func filtersOfMaps(p *page, d *dataset) {
	for _, entry := range d.maps["items"].([]any) {
		it := entry.(object)
		p.item(it["title"].(string), it["note"].(string), join(it["tags"], ", "), it["html"].(string))
	}
	p.put("\n")
}

func filtersOfStructs(p *page, d *dataset) {
	for _, it := range d.structs.Items {
		p.item(it.Title, it.Note, strings.Join(it.Tags, ", "), it.HTML)
	}
	p.put("\n")
}
