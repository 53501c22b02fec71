package compose

import "github.com/ifv/ifv/reportgen/internal/assess"

// scopesChart draws one figure of a table for all scopes, against their limits.
func (c *composer) scopesChart(caption text, tables []inScope[*assess.Table], figure string) {
}
