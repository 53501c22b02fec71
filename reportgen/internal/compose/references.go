package compose

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// A work is a publication whose formulas a report may use. Its entry is the same in every language.
// Standards have no year, as the formulas that we take from them are in every edition.
type work struct {
	short string // tells it in the laboratory's own list, and cites it in a report without a list
	entry text
}

const iso5725 = ". <i>Accuracy (trueness and precision) of measurement methods and results</i>, part\u00a0"

var (
	sourceGUM        = work{"JCGM 100", "JCGM 100:2008. <i>Evaluation of measurement data — Guide to the expression of uncertainty in measurement</i>."}
	sourceMonteCarlo = work{"JCGM 101", "JCGM 101:2008. <i>Evaluation of measurement data — Supplement 1 to the “Guide to the expression of uncertainty in measurement” — Propagation of distributions using a Monte Carlo method</i>."}
	sourceEurachem   = work{"Quantifying Uncertainty in Analytical Measurement", "S. L. R. Ellison, A. Williams (eds.). <i>Quantifying Uncertainty in Analytical Measurement</i>, 3rd ed. Eurachem/CITAC, 2012."}
	sourceFitness    = work{"The Fitness for Purpose of Analytical Methods", "B. Magnusson, U. Örnemark (eds.). <i>The Fitness for Purpose of Analytical Methods</i>, 2nd ed. Eurachem, 2014."}
	sourceNordtest   = work{"TR 537", "Nordtest TR 537. <i>Handbook for calculation of measurement uncertainty in environmental laboratories</i>."}
	sourceControl    = work{"TR 569", "Nordtest TR 569. <i>Internal quality control: handbook for chemical laboratories</i>."}

	sourceRepeatability = work{"ISO 5725-2", "ISO 5725-2" + iso5725 + "2."}
	sourceIntermediate  = work{"ISO 5725-3", "ISO 5725-3" + iso5725 + "3."}
	sourceLimitR        = work{"ISO 5725-6", "ISO 5725-6" + iso5725 + "6."}
	sourceCalibration   = work{"ISO 8466-1", "ISO 8466-1. <i>Water quality — Calibration and evaluation of analytical methods</i>, part\u00a01."}
	sourceProficiency   = work{"ISO 13528", "ISO 13528. <i>Statistical methods for use in proficiency testing by interlaboratory comparison</i>."}
	sourceDIN           = work{"DIN 32645", "DIN 32645. <i>Chemische Analytik — Nachweis-, Erfassungs- und Bestimmungsgrenze unter Wiederholbedingungen</i>."}
	sourceEPA           = work{"821-R-16-006", "US EPA. <i>Definition and Procedure for the Determination of the Method Detection Limit, Revision 2</i>. EPA 821-R-16-006, 2016."}
	sourceShapiroWilk   = work{"AS R94", "P. Royston. Remark AS R94: a remark on algorithm AS 181, the W-test for normality. <i>Applied Statistics</i> 44 (1995) 547–551."}
)

// source cites a work whose formulas the report has used, as "[3]", and so puts it into the list of references.
func (c *composer) source(w work) text {
	if !c.hasSection("references") {
		return "[" + unbroken(text(w.short)) + "]"
	}
	own := c.d.Document.References
	at := slices.IndexFunc(own, func(reference dataset.Name) bool { return w.isNamedIn(string(reference)) })
	if at < 0 {
		if !slices.Contains(c.works, w) {
			c.works = append(c.works, w)
		}
		at = len(own) + slices.Index(c.works, w)
	}
	return "[" + text(c.Int(at+1)) + "]"
}

// isNamedIn finds a work's short name in a reference, but not as the start of a longer number.
func (w work) isNamedIn(reference string) bool {
	return slices.ContainsFunc(strings.Split(strings.ToLower(reference), strings.ToLower(w.short))[1:], func(after string) bool {
		return after == "" || after[0] < '0' || after[0] > '9'
	})
}

// sourced ends a sentence with the works that it follows.
func (c *composer) sourced(sentence text, works ...work) text {
	return beforeStop(sentence, "\u00a0"+join(each(works, c.source), ",\u00a0"))
}

func (c *composer) hasSection(id string) bool {
	return slices.ContainsFunc(c.d.Outline.Sections, func(s dataset.Section) bool { return s.ID == id })
}

// references lists the laboratory's own, then the works that the report cites, and last the method's source.
func (c *composer) references(own []document.Block) {
	c.add(own...)
	if c.hasSection("data") { // which usually follows; this saves composing the report again
		c.aboutStatistics()
	}
	entries := append(each(c.d.Document.References, c.name), each(c.works, func(w work) text { return w.entry })...)
	for _, part := range c.a.Parts() {
		method := c.name(part.Dataset.Method.Reference)
		names := func(entry text) bool { return strings.Contains(string(entry), string(method)) }
		if method != "" && len(entries) > 0 && !slices.ContainsFunc(entries, names) {
			entries = append(entries, stopped(method))
		}
	}
	for i, entry := range entries {
		c.paragraph("["+text(c.Int(i+1))+"]", entry)
	}
	c.worksListed = len(c.works)
}
