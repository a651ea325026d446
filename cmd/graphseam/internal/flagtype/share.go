package flagtype

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

// ParseShare reads 0.8 or 80%.
func ParseShare(text string) (float64, error) {
	number, isPercent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(number, 64)
	if isPercent {
		value /= 100
	}
	// NaN fails both comparisons.
	inRange := value >= 0 && value <= 1
	if err != nil || !inRange {
		return 0, errors.New("use a share from 0 to 1, or from 0% to 100%")
	}
	return value, nil
}

// Share is a flag for what ParseShare reads.
func Share(target *float64) pflag.Value {
	return share{target: target}
}

type share struct{ target *float64 }

func (s share) Type() string { return "share" }

func (s share) String() string { return strconv.FormatFloat(*s.target, 'g', -1, 64) }

func (s share) Set(text string) error {
	value, err := ParseShare(text)
	if err != nil {
		return err
	}
	*s.target = value
	return nil
}
