using System.CommandLine;
using Integrity.Application.Portfolios;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Api;
using Integrity.Host.CommandLine;
using Integrity.Import.Assets;

namespace Integrity.Host.Structures;

/// <summary>The options that choose some of the structures.</summary>
internal sealed class FilterOptions
{
    private readonly Option<string>[] options =
    [
        .. Enum.GetValues<LabelKind>().Select(kind =>
            new Option<string>($"--{kind.Word()}") { Description = $"Only structures with this {kind.Word()}.", HelpName = "NAME" }),
        new Option<string>("--kind") { Description = "Only structures of this kind.", HelpName = "KIND" }
            .AcceptOnlyFromAmong([.. AssetReader.Kinds]),
    ];

    private readonly Option<Concern?> show = CommonOptions.Choice<Concern>("--show", "Only those behind one of the totals.");

    public void AddTo(Command command)
    {
        foreach (var option in options) command.Add(option);
        command.Add(show);
    }

    public bool AreGiven(ParseResult parsed) =>
        parsed.GetValue(show) is not null || options.Any(option => parsed.GetValue(option) is not null);

    public StructureFilter Read(ParseResult parsed) =>
        Filtering.Of(name => Array.Find(options, option => option.Name == $"--{name}") is { } known ? parsed.GetValue(known) : null)
            .ToFilter() with
        { Show = parsed.GetValue(show) };
}
