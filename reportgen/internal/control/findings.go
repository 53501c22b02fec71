package control

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/starter"
	"github.com/ifv/ifv/reportgen/internal/translation"
)

// Findings returns those on the data, then those on the version's state, and those on its translations.
func (a *Assessment) Findings() []assess.Finding {
	d := a.dataset
	findings := slices.Concat(d.unprintableFindings(), a.result.Findings, d.controlFindings(), a.leftoverFindings(), a.carriedOverFindings())
	if later := d.Successor(); later != nil {
		findings = append(findings, assess.Finding{
			Code: "superseded", Severity: assess.Warning, At: d.data.Current().At, Message: supersededDataset(d.data.Current().Number, later),
		})
	}
	why := a.IssuedFault()
	if a.ReasonsToRevise(locales.English()) != nil {
		why = phrase(func(words *locales.Catalogue) string { return sentences(a.ReasonsToRevise(words)) })
	}
	if why != nil {
		findings = append(findings, assess.Finding{
			Code: "figures_differ", Severity: assess.Warning, At: d.data.Current().At, Message: locales.Msg("control.reason").Nested("Reason", why),
		})
	}
	return withRemarks(findings, d.translations.Review(TextsOf(d.data)))
}

func supersededDataset(version string, later *register.Record) locales.Message {
	return locales.Msg("control.superseded_dataset").Text("Version", version).Text("Later", later.Version).Text("Folder", later.InputsPath())
}

func withRemarks(findings []assess.Finding, remarks []translation.Remark) []assess.Finding {
	for _, r := range remarks {
		severity := assess.Warning
		if r.Code == "missing_translation" {
			severity = assess.Note
		}
		findings = append(findings, assess.Finding{Code: r.Code, Severity: severity, At: r.At, Message: r.Message})
	}
	return findings
}

func sentences(lines []string) string {
	ended := make([]string, len(lines))
	for i, line := range lines {
		ended[i] = strings.TrimSuffix(line, ".") + "."
	}
	return strings.Join(ended, " ")
}

func (d *Dataset) controlFindings() []assess.Finding {
	if !d.changed {
		return nil
	}
	version := d.data.Current()
	return []assess.Finding{{
		Code: "changed_since_issue", Severity: assess.Warning, At: version.At,
		Message: locales.Msg("control.changed_since_issue").Text("Version", version.Number),
	}}
}

// HasSamples reports whether some numbers are still a starter's.
func (d *Dataset) HasSamples() bool {
	return !d.issued() && (d.data.Document.SampleData || starter.HasSamples(d.data))
}

// leftoverFindings tells of what is still a starter's, and so would stop an issue.
// While sample_data is set, its own finding says that for the whole report.
func (a *Assessment) leftoverFindings() []assess.Finding {
	d := a.dataset
	if d.issued() || d.data.Document.SampleData {
		return nil
	}
	tables := map[string]*assess.Table{}
	for _, part := range a.result.Parts() {
		for _, t := range part.Tables {
			tables[t.Name()] = t
		}
	}
	var findings []assess.Finding
	for _, p := range starter.Leftovers(d.data) {
		findings = append(findings, assess.Finding{
			Code: "starter_leftover", Severity: assess.Warning, At: p.At, Table: tables[p.Key], Message: p.Message,
		})
	}
	return findings
}

// Remedy says how an objection is cleared, and spells out the deviations that accept it in the given scopes.
func Remedy(f assess.Finding, scopes ...*dataset.Scope) error {
	return phrase(func(words *locales.Catalogue) string {
		if f.Code == assess.NoRows && f.Table.Awaited > 0 {
			return words.Text(locales.Msg("control.clear_awaited"))
		} else if f.Code == assess.NoRows {
			text := words.Text(locales.Msg("control.clear_no_rows"))
			for _, s := range scopes {
				text += "\n[" + s.Heading() + "]\nwithdrawn = \"…\""
			}
			return text
		}
		how, table := locales.Msg("control.clear_objection"), ""
		if f.Table != nil {
			table = "table = " + strconv.Quote(f.Table.Name()) + "\n"
		}
		if f.Decisive != "" {
			how = locales.Msg("control.clear_objection_figure").Text("Figure", f.Decisive)
		}
		text, covered := words.Text(how), []string{""}
		if len(scopes) > 0 && scopes[0] != nil {
			covered = selectors(scopes)
		}
		for _, selector := range covered {
			text += "\n[[deviation]]\nfinding = " + strconv.Quote(f.Code) + "\n" + table + selector + `reason = "…"`
		}
		return text
	})
}
