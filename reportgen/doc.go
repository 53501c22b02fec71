// Package reportgen turns a laboratory's validation data into a controlled,
// signed report. It is all that the ifv command and its workbench do.
//
// Three steps make a report: [Load] reads a dataset, or one of our PDFs, which
// carries its dataset; [Assess] computes it; [Render] gives the PDF in one
// language. [RenderAll] does the three for many datasets, on all cores.
//
// A version's life goes on with [Issue], [SignFile] and [Revise], and is audited
// with [Verify], [Diff], [Status], [Extract] and [Translate].
//
// Errors read in English. They are worded in another language by the Explain
// method of a [locales.Catalogue], or one by one by [Problems].
package reportgen

import "github.com/ifv/ifv/reportgen/internal/control"

// Version is the release of ifv, as reports print it.
const Version = control.Version
