using System.CommandLine;
using Integrity.Engineering.Assessments;

namespace Integrity.Host.Assess;

internal sealed class UnitsOption
{
    public Option<string?> Option { get; } = new Option<string?>("--units")
    {
        Description = "For the terminal, PDFs and tables; JSON stays in SI. Default: the structure's displayUnits, or si.",
    }.AcceptOnlyFromAmong("si", "us");

    public DisplayUnits For(ParseResult parsed, Asset asset) => For(parsed, asset.ShownIn);

    public DisplayUnits For(ParseResult parsed, string? shownIn) => DisplayUnits.Named(parsed.GetValue(Option) ?? shownIn);
}
