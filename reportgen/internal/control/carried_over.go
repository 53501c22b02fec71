package control

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
)

// An acceptance is an objection as it reads, and the reason that accepts it.
type acceptance struct {
	scope, table, objection, reason string
}

func acceptancesOf(result *assess.Assessment) (all []acceptance, findings []assess.Finding) {
	for _, part := range result.Parts() {
		for _, f := range part.Findings {
			if f.Bearing != assess.Objection || f.Deviation == nil {
				continue
			}
			a := acceptance{scope: part.Dataset.Scope.Key(), objection: f.Message.Error(), reason: string(f.Deviation.Reason)}
			if f.Table != nil {
				a.table = f.Table.Name()
			}
			all, findings = append(all, a), append(findings, f)
		}
	}
	return all, findings
}

// carriedOverFindings tells where a reason that was given for the version in force
// now accepts another objection, or the same with other numbers.
func (a *Assessment) carriedOverFindings() (carried []assess.Finding) {
	d := a.dataset
	present, findings := acceptancesOf(a.result)
	if d.issued() || present == nil {
		return nil
	}
	data, _ := d.InForce() // the list of changes tells of a fault
	if data == nil {
		return nil
	}
	result, err := assess.Assess(data)
	if err != nil {
		return nil
	}
	earlier, _ := acceptancesOf(result)
	for i, now := range present {
		if !slices.Contains(earlier, now) && slices.ContainsFunc(earlier, func(then acceptance) bool { return then.reason == now.reason }) {
			f := findings[i]
			carried = append(carried, assess.Finding{
				Code: "deviation_carried_over", Severity: assess.Warning, At: f.Deviation.At, Table: f.Table,
				Message: locales.Msg("control.deviation_carried_over").Text("Version", d.history.Last().Version),
			})
		}
	}
	return carried
}
