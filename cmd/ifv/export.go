package main

import (
	"github.com/spf13/cobra"
)

func exportCommand(c *console) *cobra.Command {
	var out string
	command := &cobra.Command{
		Use:   "export DATASET|PDF",
		Short: "Write the figures and criteria as XLSX or CSV",
		Long: `Export writes one row for each analyte and matrix, or one for a report without
them: its verdict, range, LOD, LOQ and U, each criterion, and every figure unrounded.
An issued version gives what was issued. It replaces only an earlier export.

A CSV has semicolons and decimal commas with --lang es or el, and commas and decimal
points with --lang en. The headers are the same in every language.`,
		Example:           "  ifv export data/demo.toml\n  ifv export data/demo.toml --out out/demo.csv --lang en",
		Args:              takes(1, 1),
		ValidArgsFunction: files("toml", "pdf"),
		RunE: func(_ *cobra.Command, arguments []string) error {
			a, _, err := c.load(arguments[0])
			if err != nil {
				return err
			}
			path, err := a.SaveExport(out, c.words())
			if err == nil {
				c.print(path)
			}
			return err
		},
	}
	command.Flags().StringVar(&out, "out", "out/", "`file` that ends in .xlsx or .csv, or a folder for a workbook")
	return command
}
