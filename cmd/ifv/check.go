package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen"
)

func checkCommand(c *console) *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "check PATH...",
		Short: "Show the criteria, the findings and the verdict",
		Long: `Check computes each dataset and shows its criteria, findings and verdict. It
writes no file. A PATH is a dataset, a folder of datasets, or a PDF made by ifv.

It exits with 1 if a verdict is other than suitable, with or without deviations.`,
		Example:           "  ifv check data/demo.toml\n  ifv check data --json",
		Args:              takes(1, -1),
		ValidArgsFunction: files("toml", "pdf"),
		Run: func(_ *cobra.Command, arguments []string) {
			for i, path := range c.find(arguments) {
				if i > 0 && !asJSON {
					c.print("")
				}
				c.complain(c.check(path, asJSON))
			}
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print one JSON object for each dataset, with unrounded figures")
	return command
}

func (c *console) check(path string, asJSON bool) error {
	a, id, err := c.load(path)
	if err != nil {
		return err
	}
	check := a.Check(c.words())
	if !check.Verdict.IsSuitable() {
		c.end(exitFailed)
	}
	if asJSON {
		return c.printJSON(check)
	}
	c.print(path + ": " + c.text(id.Message()))
	c.printReasons(check.ReasonsToRevise)
	c.printEvidence(check.Findings)
	c.printSheetReadings(check.Sheets)
	c.printCriteria(check.Criteria)
	var uncertainties, findings [][]string
	for _, u := range check.Uncertainties {
		uncertainties = append(uncertainties, []string{u.Budget, u.Expanded})
	}
	for _, f := range check.Findings {
		if f.Bearing == "" && (f.Code != "figures_differ" || check.ReasonsToRevise == nil) {
			findings = append(findings, []string{c.text(f.Label()), placed(f)})
		}
	}
	c.printSection(c.text(locales.Msg("cli.uncertainty")), uncertainties)
	c.printSection(c.text(locales.Msg("cli.findings")), findings)
	c.print("\n" + check.Conclusion + ".")
	return nil
}

func placed(f reportgen.Finding) string {
	return reportgen.Problem{File: f.File, Line: f.Line, Key: f.Figure, Message: f.Message}.String() + " [" + f.Code + "]"
}

func (c *console) printReasons(reasons []string) {
	if len(reasons) > 0 {
		c.print("\n" + strings.Join(reasons, "\n  "))
	}
}

// printEvidence prints the objections, each with its remedy, and then the reservations.
func (c *console) printEvidence(findings []reportgen.Finding) {
	var lines []string
	for _, bearing := range []reportgen.Bearing{reportgen.BearingObjection, reportgen.BearingReservation} {
		for _, f := range findings {
			if f.Bearing != bearing {
				continue
			}
			if lines = append(lines, c.text(f.Label())+"  "+placed(f)); f.Remedy != "" {
				lines = append(lines, "  "+strings.ReplaceAll(f.Remedy, "\n", "\n      "))
			}
		}
	}
	if lines != nil {
		c.print("\n" + c.text(locales.Msg("cli.evidence")) + "\n  " + strings.Join(lines, "\n  "))
	}
}

func (c *console) printCriteria(criteria []reportgen.Criterion) {
	var rows [][]string
	daggers := false
	for _, criterion := range criteria {
		t := criterion.Text
		rows, daggers = append(rows, []string{t.Outcome, criterion.Figure, t.Result, t.Rule}), daggers || strings.HasSuffix(t.Result, "†")
	}
	if c.printSection(c.text(locales.Msg("cli.criteria")), rows); daggers {
		c.print("  " + c.text(locales.Msg("report.dagger")))
	}
}

func (c *console) printSection(title string, rows [][]string) {
	if len(rows) > 0 {
		c.print("\n" + title)
		c.printTable("  ", rows)
	}
}
