using Integrity.Reports.Content;
using OxyPlot;

namespace Integrity.Reports.Plots;

/// <summary>The colours of pages and plots.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1B2430");
    public static readonly OxyColor Muted = OxyColor.Parse("#5F6B7A");
    public static readonly OxyColor Rule = OxyColor.Parse("#D5DAE1");
    public static readonly OxyColor Accent = OxyColor.Parse("#17497A");
    public static readonly OxyColor Good = OxyColor.Parse("#1B7345");
    public static readonly OxyColor Warning = OxyColor.Parse("#996000");
    public static readonly OxyColor Bad = OxyColor.Parse("#B3261E");

    public static OxyColor Strong(Tone tone) => tone switch { Tone.Good => Good, Tone.Warning => Warning, Tone.Bad => Bad, _ => Ink };

    /// <summary>A background on which <see cref="Strong"/> and <see cref="Ink"/> are both legible.</summary>
    public static OxyColor Pale(Tone tone) =>
        OxyColor.Parse(tone switch { Tone.Good => "#E3F3E8", Tone.Warning => "#FFF4CC", Tone.Bad => "#FBE0DD", _ => "#F2F4F7" });
}
