using Integrity.Engineering;
using Integrity.Engineering.Reliability;

namespace Integrity.Tests.Unit.Reliability;

public class ExpressionTests
{
    [Theory]
    [InlineData("-x^2", -9), InlineData("2^x^2", 512), InlineData("2^-y", 4), InlineData("x - y - 1", 4), InlineData("12/x/2", 2)]
    [InlineData("y^3 + x^1 + x^0", -4), InlineData("(x + 1)^0.5", 2), InlineData("1.5e1 + .5 - -x", 18.5), InlineData("x", 3)]
    [InlineData("7", 7)]
    [InlineData("(x > y) + (x >= 3) + (x < 3) + (x <= y) + (x == 3) + (x != 3)", 3), InlineData("x + 1 > 2*2", 0)]
    [InlineData("min(x, y, 0) + max(x, 5, y)", 3), InlineData("sqrt(abs(y)*8) + log(exp(x)) + cos(pi*x) + sin(0*x)", 6)]
    [InlineData("if(y > 0, sqrt(y), x)", 3), InlineData("(x*y)*(x*y) + x*y", 30)]
    [InlineData("max(sqrt(y), 1)", double.NaN), InlineData("min(1, log(y))", double.NaN), InlineData("if(sqrt(y) > 0, 1, 2)", double.NaN)]
    public void One_point_and_a_block_give_the_value_worked_by_hand(string text, double expected)
    {
        var limitState = PerformanceFunction.Parse(text, ["x", "y"], "limitState");
        var block = limitState.NewBlock(2);
        block[0].Fill(3);
        block[1].Fill(-2);

        Assert.Equal(expected, limitState.At([3, -2]), 1e-12);
        Assert.Equal(expected, limitState.Evaluate(block, 2)[^1], 1e-12);
    }

    [Theory]
    [InlineData("x +", "character 4", "ends too early"), InlineData("2 x", "character 3", "not expected")]
    [InlineData("x ** 2", "character 4", "x^2")]
    [InlineData("(x", "character 3", "closing bracket"), InlineData("x + z", "character 5", "not a variable")]
    [InlineData("tan(x)", "character 1", "not a function"), InlineData("if(x, 1)", "character 1", "Give it 3")]
    [InlineData("1 < x < 2", "character 7", "one comparison"), InlineData("1e999", "character 1", "too large")]
    [InlineData("System.IO.File.Delete(x)", "character 1", "not a variable")]
    public void A_bad_expression_is_refused_at_its_character(string text, string place, string words)
    {
        var error = Assert.Throws<BadInputException>(() => PerformanceFunction.Parse(text, ["x"], "limitState"));

        Assert.EndsWith(place, error.Place);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void Deep_nesting_is_refused_and_a_long_sum_is_not()
    {
        Assert.Throws<BadInputException>(() => PerformanceFunction.Parse(new string('(', 100_000) + "x", ["x"], "limitState"));
        Assert.Equal(100_000, PerformanceFunction.Parse(string.Join('+', Enumerable.Repeat("x", 50_000)), ["x"], "limitState").At([2]));
    }
}
