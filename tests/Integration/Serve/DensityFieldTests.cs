using System.Text.Json.Nodes;
using Integrity.Host.Forms;
using Integrity.Reports.Content;
using Microsoft.AspNetCore.Http;

namespace Integrity.Tests.Integration.Serve;

/// <summary>A square mile is 2.59 km².</summary>
public class DensityFieldTests
{
    private const string Key = "risk.peoplePerKm2";

    [Fact]
    public void A_US_reader_sees_people_per_square_mile_and_an_untouched_value_stays_exact()
    {
        var draft = Draft("us");

        Assert.Equal(new Typed("258.999", "per square mile"), draft.Values[Key]);
        Assert.Equal(100, Post(draft, "258.999", "per square mile"));
    }

    [Theory]
    [InlineData("us", "per square mile", 200), InlineData("us", "per km²", 518), InlineData("si", "", 518)]
    [InlineData("si", "per square mile", 200), InlineData("us", "", 518)]
    public void A_density_is_read_in_the_unit_that_was_sent_with_it(string reader, string unit, double perKm2) =>
        Assert.Equal(perKm2, Post(Draft(reader), "518", unit), 0.001);

    private static FormDraft Draft(string units) => new(
        [.. AssetForms.Of("pipeline", new FormChoices([], []), isNew: false, DisplayUnits.Named(units))
            .Where(section => section.Fields.Any(field => field.Key == Key))],
        JsonNode.Parse("""{ "risk": { "peoplePerKm2": 100 } }""").AsObject());

    private static double Post(FormDraft draft, string text, string unit)
    {
        draft.Take(new FormCollection(new() { [Key] = text, [$"{Key}:unit"] = unit }));
        return (double)draft.Build().Find(Key);
    }
}
