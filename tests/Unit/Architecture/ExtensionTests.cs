using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.MetalLoss;
using Integrity.Tests.Unit.Inspections;

namespace Integrity.Tests.Unit.Architecture;

/// <summary>What a new formula or type of flaw needs, and the compiler cannot ask for.</summary>
public class ExtensionTests
{
    [Fact]
    public void Every_metal_loss_formula_has_the_model_error_that_level_2_needs() =>
        Assert.Empty(MetalLossFormulas.All.Where(formula => formula.Method.Error is null).Select(formula => formula.Method.Id));

    [Fact]
    public void A_row_that_names_a_type_of_flaw_is_read_as_that_type() => Assert.All(
        Enum.GetValues<DefectType>(),
        type => Assert.Equal(type, Imports.Only($"distance [m],type,depth [mm],length [mm]\n5,{type.Word()},2,40").Type));
}
