using Integrity.Engineering;
using Integrity.Engineering.Structures;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Inspections;

public class ForeignListTests
{
    [Theory]
    [InlineData("Głębokość [mm],Długość [mm],Kąt [h:mm]", ",5"), InlineData("Syvyys [mm],Pituus [mm]", ""), InlineData("폭,깊,길", ",8.5")]
    public void A_list_of_defects_in_unknown_words_is_no_thickness_grid(string header, string third)
    {
        var file = Imports.File($"{header}\n8.5,9.5{third}\n7.5,9.1{third}\n9.5,8.2{third}");
        Structure vessel = Imports.Line with { Kind = "vessel" };

        var refusal = Assert.Throws<BadInputException>(() => InspectionReader.Read(vessel, file, new()));

        Assert.Contains("No header names", refusal.Message);
    }
}
