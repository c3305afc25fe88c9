using Integrity.Engineering.Inspections;

namespace Integrity.Tests.Unit.Compact;

/// <summary>Defects keep their properties compactly, and must behave as plain records all the same.</summary>
public class CompactRecordTests
{
    private static readonly Defect Plain = new() { Row = 2, Id = "M1", Type = DefectType.MetalLoss };

    [Theory]
    [InlineData(null), InlineData(0.0), InlineData(-1.5), InlineData(double.NaN), InlineData(double.PositiveInfinity)]
    public void A_number_comes_back_as_it_was_given(double? value)
    {
        var defect = Plain with { DepthMm = value, LigamentMm = value };

        Assert.Equal((value, value), (defect.DepthMm, defect.LigamentMm));
    }

    [Fact]
    public void Changing_a_copy_leaves_the_original_alone()
    {
        var original = Plain with { Sheet = "A", YieldMPa = 400 };

        var copy = original with { Sheet = null, YieldMPa = 300, RepairedBy = "sleeve" };

        Assert.Equal(("A", 400, null), (original.Sheet, original.YieldMPa, original.RepairedBy));
        Assert.Equal((null, 300, "sleeve"), (copy.Sheet, copy.YieldMPa, copy.RepairedBy));
    }

    [Fact]
    public void Equality_goes_by_the_values_whatever_order_they_were_set_in()
    {
        var (one, other) = (Plain with { Sheet = "A", YieldMPa = 400, DepthMm = 0.0 }, Plain with { YieldMPa = 400, Sheet = "A", DepthMm = -0.0 });

        Assert.Equal((one, one.GetHashCode()), (other, other.GetHashCode()));
        Assert.Equal(Plain, one with { Sheet = null, YieldMPa = null, DepthMm = null });
        Assert.NotEqual(one, other with { YieldMPa = null, TensileMPa = 400 });
    }
}
