package compose

import (
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// claims sets each RSD beside what the standard method claims. Its studies may be of several scopes.
func (c *composer) claims(studies studyInScopes) {
	t := document.Table{Caption: c.say("caption.claims"), Columns: []document.Column{
		left(c.say("column.study")), left(c.say("column.figure")), decimal(overUnit(c.say("column.claimed"), "%")), decimal("<i>ν</i>"),
		decimal(overUnit(c.say("column.verification_limit"), "%")), decimal(overUnit(c.say("column.obtained"), "%")),
		left(c.say("column.outcome")), decimal("HorRat"),
	}}
	unverified := 0
	for _, s := range studies {
		p, w := s.study.(*assess.Precision), c.of(s.scope)
		for i, claim := range p.Claims {
			dof, horrat := text(absent), text("")
			if claim.DOF > 0 {
				dof = w.number(claim.DOF, 3)
			}
			if i == len(p.Claims)-1 && (claim.Figure == "rsd_i" || !isIntermediate(p)) {
				horrat = w.value(p.Table, "horrat")
			}
			limit, found := w.claimFigures(p, claim)
			r := row(c.labelIn(s.scope, p.Table), w.symbol(p.Kind, claim.Figure), w.number(claim.RSD, 3), dof, limit, found, "", horrat)
			r.Cells[6] = w.claimOutcome(claim.Outcome)
			t.Rows = append(t.Rows, ditto(r, i > 0))
			if claim.Outcome != assess.Met {
				unverified++
			}
			if note := c.verificationNote(claim); !slices.Contains(t.Notes, note) {
				t.Notes = append(t.Notes, note)
			}
		}
	}
	if len(t.Rows) == 0 {
		return
	}
	c.table(t, gloss{"HorRat", c.say("note.horrat")})
	if unverified == 0 {
		c.paragraph(concluding(c.say("precision.claims_verified")))
	} else {
		c.paragraph(concluding(c.word(locales.Msg("precision.claims_rejected").Count(unverified))))
	}
}

// besideClaims leaves out the criteria of which the table of claims says all: those that a claim implies, if they are met.
func besideClaims(criteria []*assess.Criterion) []*assess.Criterion {
	return slices.DeleteFunc(slices.Clone(criteria), func(c *assess.Criterion) bool { return c.FromClaim() && c.Outcome == assess.Met })
}

var sourceClaims = work{"EP15", "CLSI EP15-A3. <i>User Verification of Precision and Estimation of Bias</i>, 3rd ed. 2014."}

func (c *composer) verificationNote(claim assess.Claim) text {
	return c.sourced(c.word(locales.Msg("note.verification_limit").Markup("Confidence", string(c.number(100-100*claim.Risk, 3)))), sourceClaims)
}

// unscoped gives the studies of a report without scopes the form of those that have one.
func unscoped[S assess.Study](a *assess.Assessment, studies []S) studyInScopes {
	var all studyInScopes
	for _, s := range studies {
		all = append(all, inScope[assess.Study]{s, a})
	}
	return all
}

// labelIn names a table, after its scope if the report has several.
func (c *composer) labelIn(scope *assess.Assessment, t *assess.Table) text {
	if scope.Dataset.Scope == nil {
		return c.label(t)
	}
	return c.scopeName(scope.Dataset.Scope) + ", " + c.of(scope).label(t)
}

// claimFigures prints a verification limit to the place of the RSD that it is held against.
func (w *wording) claimFigures(p *assess.Precision, claim assess.Claim) (limit, found text) {
	rsd, known := p.Figure(claim.Figure)
	value, tested := p.Value(claim.Limit)
	if !known || !tested {
		return absent, w.value(p.Table, claim.Figure)
	}
	decimals, found := w.decimals(p.Table, rsd), w.value(p.Table, claim.Figure)
	for claim.Outcome == assess.Failed && w.rounded(value, decimals) == w.rounded(rsd.Value, decimals) {
		decimals++
		found = w.rounded(rsd.Value, decimals)
	}
	return w.rounded(value, max(decimals, calc.Decimals(value, 3))), found
}

func (w *wording) claimOutcome(o assess.Outcome) document.Cell {
	cell := w.outcome(o)
	switch o {
	case assess.Met:
		cell.Text = w.say("precision.claim_verified")
	case assess.Failed:
		cell.Text = w.say("precision.claim_rejected").Bold()
	default:
	}
	return cell
}
