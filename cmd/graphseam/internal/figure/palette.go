package figure

// The colours of Okabe and Ito, which colour-blind readers can tell apart.
const (
	blue        = "#0072b2"
	orange      = "#e69f00"
	green       = "#009e73"
	pink        = "#cc79a7"
	skyBlue     = "#56b4e9"
	vermilion   = "#d55e00"
	transparent = "none"
)

const (
	ink       = "#1a1a1a"
	darkGrey  = "#595959"
	grey      = "#b0b0b0"
	lightGrey = "#dedede"
	paleGrey  = "#f4f4f4"
	white     = "#ffffff"
)

// moduleColours leave out the palette's yellow, which is too faint on white.
var moduleColours = [...]string{blue, orange, green, pink, skyBlue, vermilion}

// viridis goes from light to dark, so that it also reads in greys.
var viridis = [...]string{
	"#fde725", "#addc30", "#5ec962", "#28ae80", "#21918c", "#2c728e", "#3b528b", "#472d7b", "#440154",
}
