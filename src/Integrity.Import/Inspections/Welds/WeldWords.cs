using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>What a text says of a flaw and one kind of weld. A later value outweighs an earlier one.</summary>
internal enum WeldMention
{
    None,

    /// <summary>"Near the girth weld", "2 m from GW 120".</summary>
    Apart,

    /// <summary>"Not on the seam", "girth weld unaffected".</summary>
    Denied,

    /// <summary>The weld is named, and nothing sets the flaw apart from it.</summary>
    Named,

    /// <summary>"Affects the girth weld", "assoc. with SWD".</summary>
    Touches,
}

/// <summary>
/// What a remark says of welds. Nobody can list every phrase for contact, so a weld that is named counts as touched,
/// unless the words next to it deny that or set the flaw apart.
/// </summary>
internal sealed partial record WeldWords(WeldMention Girth, WeldMention Seam)
{
    public static WeldWords Silent { get; } = new(WeldMention.None, WeldMention.None);

    public static WeldWords Read(string text)
    {
        var said = Silent;
        foreach (var clause in ClauseEnd().Split(text))
        {
            var ideas = Lexicon.Welds.InOrder(clause);
            for (var first = 0; first < ideas.Count; first++)
            {
                if (!IsWeld(ideas[first])) continue;

                // "ERW seam weld" and "girth weld or seam" are each one mention.
                var welds = ideas.Skip(first).TakeWhile(IsWeld).ToList();
                var mention = Mention(before: ideas[..first], after: ideas[(first + welds.Count)..]);
                if (welds.Contains("seam")) said = said with { Seam = Weightier(said.Seam, mention) };
                if (welds.Contains("girth") || !welds.Contains("seam")) said = said with { Girth = Weightier(said.Girth, mention) };
                first += welds.Count;
            }
        }

        return said;
    }

    public WeldMention Of(WeldContact weld) => weld == WeldContact.Girth ? Girth : Seam;

    public WeldWords And(WeldWords other) =>
        other == Silent ? this : new(Weightier(Girth, other.Girth), Weightier(Seam, other.Seam));

    private static WeldMention Mention(List<string> before, List<string> after)
    {
        var lead = before.FindLast(idea => idea != "touches");
        var saysTouchesBefore = before is [.., "touches"];
        if (lead == "not") return WeldMention.Denied;
        if (before is [.., "apart"] or [.., "touches", "apart", "touches"]) return WeldMention.Apart;
        if (saysTouchesBefore && after is not ["not"]) return WeldMention.Touches;

        var rest = after.SkipWhile(idea => idea == "touches").ToList();
        if (rest is ["not"] or ["not", "touches", ..]) return WeldMention.Denied;
        if (after is ["touches", ..]) return WeldMention.Touches;
        return after is ["apart"] or [Lexicon.Number, ..] ? WeldMention.Apart : WeldMention.Named;
    }

    private static bool IsWeld(string idea) => idea is "girth" or "seam" or "weld";

    private static WeldMention Weightier(WeldMention one, WeldMention other) => one > other ? one : other;

    // The point in "assoc. with" ends no clause, and the comma in "2,5 m" ends none.
    [GeneratedRegex(@"[;()\n]|,(?!\d)|\s[-–]\s|\bbut\b|(?<=\p{L}{3}|\bGW|\bSW)(?<!\b(?i:assoc|adj|ref|long|circ))\.\s")]
    private static partial Regex ClauseEnd();
}
