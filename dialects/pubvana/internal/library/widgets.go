package library

import (
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func widgetFunctions() []interp.Func {
	return []interp.Func{{
		Name:    "widget",
		Params:  " name",
		Doc:     "A widget's markup from _site.widgets; nothing if there is none.",
		Example: "[{% widget 'Hours' %}]",
		Result:  "[]",
		Call:    onSite((*site).widget),
		MaxArgs: 1,
	}, {
		Name:    "widget_area",
		Params:  " name",
		Doc:     "An area from _site.areas: its markup, or that of the widgets it lists.",
		Example: "[{% widget_area 'sidebar' %}]",
		Result:  "[]",
		Call:    onSite((*site).widgetArea),
		MaxArgs: 1,
	}}
}

func (s *site) widget(r *interp.Render, name string) (string, error) {
	markup, _ := value.Get(s.widgets, name)
	return r.Text(markup)
}

func (s *site) widgetArea(r *interp.Render, name string) (string, error) {
	area, _ := value.Get(s.areas, name)
	if value.KindOf(area) != value.KindList {
		return r.Text(area)
	}
	var joined strings.Builder
	for i := range value.Len(area) {
		if err := r.Step(1); err != nil {
			return "", err
		}
		widgetName, err := r.Text(value.At(area, i))
		if err != nil {
			return "", err
		}
		markup, err := s.widget(r, widgetName)
		if err != nil {
			return "", err
		}
		if err := r.Reserve(joined.Len() + len(markup)); err != nil {
			return "", err
		}
		joined.WriteString(markup)
	}
	return joined.String(), nil
}
