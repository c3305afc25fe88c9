using Integrity.Engineering.Kinds;
using Integrity.Host.Forms;

namespace Integrity.Tests.Integration.Serve;

public class FormDefaultTests
{
    [Theory]
    [InlineData("machine", "assessment.actionDays", "Default: 30.")]
    [InlineData("fleet", "assessment.actionDays", "Default: 90.")]
    [InlineData("pipeline", "assessment.rules", "Default: reserve-factor.")]
    [InlineData("pipeline", "assessment.highConsequenceArea", "Default: yes.")]
    [InlineData("girder", "assessment.plateEnds", "Default: pinned.")]
    [InlineData("machine", "states", "With commas between. Default: serviceable, faulty.")]
    [InlineData("part", "severity", "From 0 to 1; all or none. Default: 1.")]
    public void A_hint_gives_the_default_that_the_reader_takes(string kind, string key, string hint) =>
        Assert.Equal(hint, FieldsOf(kind).Single(field => field.Key == key).Hint);

    [Fact]
    public void Every_kind_has_its_defaults_filled_in()
    {
        var hints = AssetForms.Kinds.SelectMany(each => FieldsOf(each.Kind)).Select(field => field.Hint ?? "");

        Assert.DoesNotContain(hints, hint => hint.Contains(FormFields.Default));
    }

    [Fact]
    public void The_pages_offer_every_kind_of_asset() =>
        Assert.Equal(AssetKinds.All.Select(kind => kind.Name).Order(), AssetForms.Kinds.Select(each => each.Kind).Order());

    private static IEnumerable<FormField> FieldsOf(string kind) =>
        AssetForms.Of(kind, new FormChoices([], []), isNew: true).SelectMany(section => section.Fields).SelectMany(WithChildren);

    private static IEnumerable<FormField> WithChildren(FormField field) => field.Children.SelectMany(WithChildren).Prepend(field);
}
