package assess

import (
	"cmp"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

// Severity is how much a finding matters.
type Severity string

// The severities.
const (
	Error   Severity = "error"   // it makes the method unsuitable
	Warning Severity = "warning" // an auditor would ask about it
	Note    Severity = "note"
)

// significance is the level of every statistical test that raises a finding.
const significance = 0.05

// A Finding is what a careful auditor would notice. It never changes a figure.
type Finding struct {
	Code     string
	Severity Severity
	At       problem.Position
	Table    *Table // nil if it concerns the whole report
	Figure   string // short name; may be empty
	Message  locales.Message

	Bearing   Bearing
	DraftOnly bool               // advice on reading a file, which has no place in an issued report
	Deviation *dataset.Deviation // accepts the objection; may be nil
	Decisive  string             // the full name of a figure whose criterion, if met, would leave only a reservation; may be empty

	// The message has these as {{.Other}}, {{.Names}} and {{.Failure}} or {{.Why}}; a report puts in its own words for them.
	Other     *Table
	Names     []dataset.Prose
	Criterion *Criterion

	gravity int // among those of its bearing; lower is graver
}

// Bearing is what a finding means for the declaration.
type Bearing string

// The bearings. A finding without one is advice on the draft.
const (
	// An Objection is data that contradict, or fall far short of, what the report would declare.
	Objection Bearing = "objection"
	// A Reservation is evidence that is thin or rests on an assumption.
	Reservation Bearing = "reservation"
)

// Objections returns those that no deviation accepts, gravest first.
func (a *Assessment) Objections() []Finding { return a.bearing(Objection, false) }

// AcceptedObjections returns the others, gravest first.
func (a *Assessment) AcceptedObjections() []Finding { return a.bearing(Objection, true) }

// Reservations returns them gravest first.
func (a *Assessment) Reservations() []Finding { return a.bearing(Reservation, false) }

func (a *Assessment) bearing(b Bearing, accepted bool) []Finding {
	found := slices.DeleteFunc(slices.Clone(a.Findings), func(f Finding) bool { return f.Bearing != b || (f.Deviation != nil) != accepted })
	slices.SortStableFunc(found, ByGravity)
	return found
}

// ByGravity orders findings of one bearing, gravest first.
func ByGravity(a, b Finding) int { return cmp.Compare(a.gravity, b.gravity) }

// Subject returns the full name of the figure or table concerned, if any.
func (f Finding) Subject() string {
	switch {
	case f.Table == nil:
		return ""
	case f.Figure == "":
		return f.Table.Name()
	}
	return f.Table.Name() + "." + f.Figure
}

type findingKey struct {
	code, figure string
	table        *Table
}

func (e *engine) findAt(at problem.Position, code string, severity Severity, t *Table, figure string, m locales.Message) {
	e.findings = append(e.findings, Finding{Code: code, Severity: severity, At: at, Table: t, Figure: figure, Message: m})
}

// find records a finding on a table, once however many studies come upon it.
func (e *engine) find(code string, severity Severity, t *Table, figure string, m locales.Message) {
	if key := (findingKey{code, figure, t}); !e.noted[key] {
		e.noted[key] = true
		e.findAt(t.At, code, severity, t, figure, m)
	}
}

// sortedFindings orders by gravity and then as the report does, never by line,
// so that the layout of a file cannot change the report.
func sortedFindings(findings []Finding) []Finding {
	return slices.SortedStableFunc(slices.Values(findings), func(a, b Finding) int { return cmp.Compare(a.rank(), b.rank()) })
}

func (f Finding) rank() int {
	switch {
	case f.Severity == Error:
		return 0
	case f.Bearing == Objection:
		return 1
	case f.Severity == Warning:
		return 2
	}
	return 3
}

// reviewDocument gives the advice that concerns no table of figures.
func (e *engine) reviewDocument() {
	d := e.dataset
	if d.Document.SampleData {
		e.findAt(d.Document.At, "sample_data", Warning, nil, "", locales.Msg("finding.sample_data"))
	}
	for _, wording := range d.Outline.Retired {
		e.findAt(wording.At, "retired_wording", Note, nil, "", locales.Msg("finding.retired_wording").Text("ID", wording.ID).Text("Language", wording.Language))
	}
	e.reviewEquipmentList()
}

// reviewEquipmentList notices a free text that may stand for equipment which is not listed.
func (e *engine) reviewEquipmentList() {
	d := e.dataset
	for _, item := range d.Method.Equipment {
		isMeant := func(other dataset.Item) bool { return other.Equipment != nil && other.Equipment.ID == item.Resembles }
		if item.Resembles != "" && !slices.ContainsFunc(d.Method.Equipment, isMeant) {
			e.findAt(d.Method.At, "equipment_not_linked", Note, nil, "",
				locales.Msg("finding.equipment_not_linked").Text("Text", string(item.Text)).Text("ID", item.Resembles))
		}
	}
}

func (e *engine) reviewSheet(t *Table, sheet *dataset.Sheet) {
	if sheet == nil {
		return
	}
	for _, row := range sheet.LeftOut {
		e.findAt(sheet.At, "rows_left_out", Note, t, "",
			locales.Msg("finding.rows_left_out").Int("Row", row.Row).Text("Label", row.Label))
	}
}

// reviewReading passes on the doubts about how a table was read; docs/spreadsheets.md lists them.
func (e *engine) reviewReading(t *Table) {
	for _, remark := range t.Remarks {
		severity := Warning
		if remark.Code == "labels_joined" {
			severity = Note
		}
		e.findAt(t.At, remark.Code, severity, t, "", remark.Message)
		e.findings[len(e.findings)-1].DraftOnly = remark.Code != "groups_of_one" && remark.Code != "labels_apart"
	}
}
