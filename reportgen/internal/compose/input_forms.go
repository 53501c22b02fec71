package compose

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// An inputForm is the evaluations that one formula explains.
type inputForm struct {
	rows   []evaluation
	worked *evaluation // nil if no formula gives any of them
}

// inputForms gathers the evaluations of the families' inputs by their formula.
// What is the same at every level of a family is listed once.
func (c *composer) inputForms(families []*family) (forms []inputForm) {
	var all []evaluation
	for _, f := range families {
		for i := range f.first().Inputs {
			var levels [][]evaluation
			for _, b := range f.members {
				if input := b.Inputs[i]; input.Component != nil {
					levels = append(levels, c.evaluations(input.Component, place{input: f.first().Inputs[i], title: c.inputTitle(b, input)}))
				}
			}
			if len(levels) > 1 && len(alikeIn(levels, func(steps []evaluation) text { return join(each(steps, c.content), "\n") })) == 1 {
				levels = levels[:1]
			}
			for level, steps := range levels {
				for _, e := range steps {
					if len(levels) > 1 && !tellsLevel(e, levels) {
						e.level = f.headings[level]
					} else if len(levels) == 1 && isNamesake(families, f, i) {
						e.level = f.title
					}
					all = append(all, e)
				}
			}
		}
	}
	byFormula := alikeIn(all, c.shape)
	slices.SortStableFunc(byFormula, func(a, b []evaluation) int { return a[0].stage() - b[0].stage() })
	for _, rows := range byFormula {
		forms = append(forms, inputForm{rows, workedExample(rows)})
	}
	return forms
}

// tellsLevel reports whether an evaluation names a series or a budget that no other level has.
func tellsLevel(e evaluation, levels [][]evaluation) bool {
	others := slices.DeleteFunc(slices.Concat(levels...), func(other evaluation) bool { return other.detail != e.detail })
	return !e.candidate && e.detail != "" && len(others) == 1
}

// stage puts the evaluations that build on others after those.
func (e evaluation) stage() int {
	switch {
	case e.form == "carried" || e.form == "converted":
		return 2
	case e.form == "budget" || slices.ContainsFunc(e.parts, func(p evaluatedPart) bool { return p.form == "" }):
		return 1
	}
	return 0
}

// isNamesake reports whether another family has an input with the same label.
func isNamesake(families []*family, f *family, input int) bool {
	own := f.first().Inputs[input]
	return slices.ContainsFunc(families, func(other *family) bool {
		return other != f && slices.ContainsFunc(other.first().Inputs, func(i *assess.Input) bool {
			return i.Label == own.Label && (own.Label != "" || i.ID == own.ID)
		})
	})
}

// isTakenOver reports whether a formula only names a figure, which is the u.
func (e evaluation) isTakenOver() bool {
	operands := e.operands()
	return e.form == "computed" && len(operands) == 1 && sizeOf(operands[0].value) == sizeOf(e.result.value)
}

// shape is the same for the evaluations that can share a table.
func (c *composer) shape(e evaluation) text {
	shape := []text{text(e.form), e.explanation}
	if e.operands() != nil {
		shape = append(shape, inline(c.inSymbols(e.expression)))
	}
	for _, o := range e.operands() {
		shape = append(shape, o.meaning)
	}
	for _, p := range e.parts {
		shape = append(shape, p.label, p.nature)
	}
	return join(shape, "\n")
}

// content is the same for the evaluations that would print alike.
func (c *composer) content(e evaluation) text {
	content := slices.Concat([]text{c.shape(e), e.name()}, e.remarks)
	for _, o := range append(e.operands(), e.value, e.result) {
		if o != nil {
			content = append(content, text(c.Exact(o.value)), o.unit)
		}
	}
	return join(content, "\n")
}

// workedExample prefers an evaluation that counts, and whose numbers need no further digits.
func workedExample(rows []evaluation) (best *evaluation) {
	merit := func(e *evaluation) (merit int) {
		if e.result.value > 0 {
			merit += 4
		}
		if e.used || !e.candidate {
			merit += 2
		}
		if !slices.ContainsFunc(e.calculations(), func(k calculation) bool { return !k.reproduces() }) {
			merit++
		}
		return merit
	}
	for i := range rows {
		if e := &rows[i]; e.isWorkable() && (best == nil || merit(e) > merit(best)) {
			best = e
		}
	}
	return best
}

func (f inputForm) isListed() bool { return len(f.rows) > 1 || f.rows[0].candidate }

func (f inputForm) calculations() (all []calculation) {
	if f.worked != nil {
		all = f.worked.calculations()
	}
	for _, e := range f.rows {
		all = append(all, e.amounts...)
		if e.form == "single" && e.relative != nil && e.value.value > 0 && f.isListed() {
			all = append(all, calculation{applied(percentOfMean, e.operand, e.value), e.relative})
		}
	}
	return all
}

var percentOfMean = mustParse("100 * s / mean")

// inputForm explains a form, works one example, and lists all its evaluations if there are more.
func (c *composer) inputForm(f inputForm) {
	first := f.rows[0]
	lead, listed := first.name(), f.isListed()
	if slices.ContainsFunc(f.rows, func(e evaluation) bool { return e.title != first.title }) {
		lead = c.say("input.title." + first.form)
	} else if listed {
		lead = first.title
	}
	sentences := []text{stopped(lead).Bold(), first.explanation}
	if f.worked != nil && first.form == "calibration" {
		sentences[1] = c.sourced(sentences[1], sourceEurachem)
	}
	if first.parts != nil {
		sentences = append(sentences, c.partsLegend(first))
	}
	switch {
	case listed && f.worked != nil:
		sentences = append(sentences, c.word(locales.Msg("input.worked").Markup("Table", string(c.nextTable())).
			Markup("Equation", string(c.nextEquation())).Markup("Name", string(f.worked.name()))))
	case listed:
		sentences = append(sentences, c.word(locales.Msg("input.listed").Markup("Table", string(c.nextTable()))))
	case f.worked != nil:
		sentences[1] = announcing(sentences[1])
		sentences = append(sentences, c.remarksOn(first)...)
	default:
		c.paragraph(append(slices.Concat(sentences, c.remarksOn(first)), stopped(first.result.symbol+"\u00a0=\u00a0"+first.result.quantity()))...)
		return
	}
	c.opening(sentences...)
	if e := f.worked; e != nil {
		sides := []document.Math{e.result.symbol, c.inSymbols(e.expression)}
		if !e.isTakenOver() {
			sides = append(sides, c.inNumbers(e.expression))
		}
		if e.parts != nil && !listed {
			sides = append(sides, c.inNumbers(e.ofParts().expression))
		}
		c.numberedEquation(equated(append(sides, e.result.quantity())...))
	}
	if !listed {
		c.small(c.formLegend(f))
		return
	}
	c.table(c.formTable(f, lead))
}

// partsLegend names the parts of a sum, each with its type and its symbols.
func (c *composer) partsLegend(e evaluation) text {
	return stopped(c.enumerate(each(e.parts, func(p evaluatedPart) text {
		return p.result.symbol + ":\u00a0" + inBrackets(c.lower(p.label), p.nature)
	})))
}

func (c *composer) remarksOn(e evaluation) []text {
	return append(slices.Clone(e.remarks), each(e.amounts, func(k calculation) text { return inline(c.worked(k)) + "." })...)
}

// formLegend explains the symbols that the form's sentence does not.
func (c *composer) formLegend(f inputForm) text {
	var operands []*operand
	for _, e := range f.rows {
		operands = append(operands, e.operands()...)
		for _, k := range e.amounts {
			operands = append(operands, k.operands()...)
		}
	}
	var meanings []text
	for _, same := range alikeIn(operands, func(o *operand) text { return o.symbol + o.meaning }) {
		if o := same[0]; o.meaning != "" {
			meanings = append(meanings, o.symbol+":\u00a0"+inBrackets(c.lower(o.meaning), c.enumerate(firsts(each(same, func(o *operand) text { return o.of }))))+".")
		} else if o.isValue && o.symbol == symbolValue && f.rows[0].form != "calibration" {
			meanings = append(meanings, c.say("note.value"))
		}
	}
	for _, p := range f.rows[0].parts {
		if id := "note.part." + string(p.form); c.Has(id) {
			meanings = append(meanings, c.say(id))
		}
	}
	if f.worked != nil && f.worked.form == "calibration" {
		meanings = append(meanings, c.say("note.inverse_prediction"))
	}
	return join(firsts(meanings), " ")
}

func firsts[T comparable](items []T) (first []T) {
	for _, same := range alikeIn(items, func(item T) T { return item }) {
		first = append(first, same[0])
	}
	return first
}

// A labelled text is about one thing.
type labelled struct{ label, text text }

func labelsOf(all []labelled) []text {
	return firsts(each(all, func(l labelled) text { return l.label }))
}

// evaluateInputs prints form after form, each with the notes on the inputs whose evaluation it ends.
func (c *composer) evaluateInputs(p *budgetPlan) {
	ends := map[*assess.Input]int{}
	for i, f := range p.forms {
		for _, e := range f.rows {
			ends[e.input] = i + 1
		}
	}
	for i, f := range p.forms {
		c.inputForm(f)
		c.inputNotes(p.withInputs, func(input *assess.Input) bool { return ends[input] == i+1 }, f.isListed())
	}
	c.inputNotes(p.withInputs, func(input *assess.Input) bool { return ends[input] == 0 }, true)
}

// inputNotes prints the laboratory's notes on some inputs and our remarks, once for all that they are the same for.
func (c *composer) inputNotes(families []*family, pick func(*assess.Input) bool, named bool) {
	type said struct {
		note   dataset.Prose
		remark text
	}
	type noted struct {
		said
		label text
	}
	var all []noted
	for _, f := range families {
		for i, first := range f.first().Inputs {
			if !pick(first) {
				continue
			}
			var levels []noted
			for level, b := range f.members {
				input := b.Inputs[i]
				remarks := each(c.remarks[input.Table], c.remark)
				if input.Component == nil {
					remarks = slices.Insert(remarks, 0, c.inWords(locales.Msg("finding.not_computable").Nested("Why", input.WhyAbsent("u"))))
				}
				levels = append(levels, noted{said{input.Note, join(remarks, " ")}, inBrackets(c.inputTitle(b, input), f.headings[level])})
			}
			if !slices.ContainsFunc(levels, func(n noted) bool { return n.said != levels[0].said }) {
				levels = []noted{{levels[0].said, c.inputTitle(f.first(), first)}}
				if isNamesake(families, f, i) {
					levels[0].label = inBrackets(levels[0].label, f.title)
				}
			}
			all = append(all, levels...)
		}
	}
	for _, same := range alikeIn(all, func(n noted) said { return n.said }) {
		lead := stopped(c.enumerate(each(same, func(n noted) text { return n.label }))).Bold()
		if !named && len(all) == 1 {
			lead = ""
		}
		if n := same[0]; n.note != "" {
			c.note(n.note, lead)
			c.paragraph(n.remark)
		} else if n.remark != "" {
			c.paragraph(lead, n.remark)
		}
	}
}
