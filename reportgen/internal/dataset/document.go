package dataset

import (
	"maps"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

var documentKeys = []string{
	"code", "title", "language", "kind", "template", "paper", "prepared_by", "reviewed_by", "approved_by",
	"source", "annexes", "references", "data", "sample_data",
}

func (d *Document) decode(t *table) {
	t.require("code", "title", "language")
	*d = Document{
		At:         t.position(),
		Code:       t.line("code"),
		Title:      t.prose("title"),
		Purpose:    choice(t, "kind", Validation, Verification),
		Letter:     choice(t, "paper", "a4", "letter") == "letter",
		PreparedBy: t.name("prepared_by"),
		ReviewedBy: t.name("reviewed_by"),
		ApprovedBy: t.name("approved_by"),
		Source:     t.prose("source"),
		Annexes:    texts[Prose](t, "annexes", ProseEntry),
		References: texts[Name](t, "references", NameEntry),
		Origin:     choice(t, "data", Measured, Simulated, Illustrative),
		SampleData: t.flag("sample_data", false),
	}
	if n := t.get("language"); t.textOf(n) != "" {
		d.Language = t.language(n, n.Text)
		t.note("language", WordEntry, d.Language)
	}
}

// language returns a language's code as its catalogue spells it, or "".
func (t *table) language(n *tomlfile.Node, code string) string {
	known := locales.Languages()
	if i := slices.IndexFunc(known, func(each string) bool { return strings.EqualFold(each, typed.Trim(code)) }); i >= 0 {
		return known[i]
	}
	t.fail(n, locales.Msg("language.unknown").Text("Language", typed.Excerpt(code)).Text("Known", strings.Join(known, ", ")))
	return ""
}

var versionKeys = []string{"number", "date", "change", "prepared", "reviewed", "approved"}

func (l *loader) decodeVersions(top *table) {
	lines := map[string]int{}
	top.tables("version", versionKeys, func(t *table) {
		t.require("number", "date", "change")
		if n := t.get("number"); n != nil {
			number, _ := tomlfile.Printable(n.Text)
			t.prefix = "version." + number
		}
		v := Version{
			At: t.position(), Number: t.line("number"), Date: t.date("date"), Change: t.prose("change"),
			Prepared: t.date("prepared"), Reviewed: t.date("reviewed"), Approved: t.date("approved"),
		}
		// "01" and "1" would be one version to a reader, "a" and "A" one folder to Windows.
		same := strings.TrimLeft(disk.FoldName(v.Number), "0")
		if line, repeated := lines[same]; repeated && v.Number != "" {
			t.fail(t.get("number"), locales.Msg("dataset.repeated_version").Text("Number", typed.Excerpt(v.Number)).Int("Line", line))
		} else if v.Number != "" {
			lines[same] = t.get("number").Line
		}
		l.dataset.Versions = append(l.dataset.Versions, v)
	})
}

var deviationKeys = []string{"figure", "finding", "table", "reason", "approved_by"}

func (l *loader) decodeDeviations(top *table) {
	seen := map[string]bool{}
	top.tables("deviation", deviationKeys, func(t *table) {
		key := t.exactlyOne("figure", "finding")
		if t.require("reason"); key == "" {
			return
		}
		t.require(key)
		t.onlyWith(key == "finding", "finding", "table")
		n := t.get(key)
		d, subject := Deviation{At: t.position()}, t.textOf(n)
		if key == "finding" {
			d.Finding, d.Table = strings.ToLower(subject), t.tableName("table")
			subject = strings.TrimSuffix(d.Finding+"."+d.Table, ".")
		} else if d.Figure = subject; subject != "" && !seen[subject] {
			t.figure(n, subject, nil)
		}
		if seen[subject] && subject != "" {
			t.fail(n, locales.Msg("dataset.listed_twice").Text("Text", typed.Excerpt(subject)))
		}
		seen[subject], t.prefix = true, "deviation."+subject
		d.Reason, d.ApprovedBy = t.prose("reason"), t.name("approved_by")
		l.dataset.Deviations = append(l.dataset.Deviations, d)
	})
}

// tableName reads the full name of a table, such as "qc.control".
func (t *table) tableName(key string) string {
	n := t.get(key)
	name := t.textOf(n)
	if kind, _, _ := strings.Cut(name, "."); name != "" && t.byName[name] == nil && !t.mayLack(kind) {
		t.oneOf(n, name, slices.Sorted(maps.Keys(t.byName)))
	}
	return name
}
