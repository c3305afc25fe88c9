using Integrity.Engineering.Diagnosis;
using Integrity.Import.Json;

namespace Integrity.Import.Records.Machines;

internal static class FaultTreeReader
{
    private const int MostGates = 500;

    public static Machine Read(Machine machine, JsonSection section)
    {
        var (events, outside) = (UnitEvents(machine), new List<double>());
        foreach (var given in section.Sections("events"))
        {
            if (outside.Count == MostGates) throw section.Error("events", $"There are more than {MostGates}.", "Split the tree.");
            if (!events.TryAdd(given.RequiredText("name", "overload"), new BasicEvent(machine.Units.Count + outside.Count, [false, true])))
                throw given.Error("name", "Another event or unit has this name.", "Give each its own name.");
            outside.Add(given.RequiredNumber("probability", Bounds.Share, "0.01"));
        }

        var gates = new OrderedDictionary<string, (Gate Gate, JsonSection Section)>();
        foreach (var given in section.RequiredSections(
            "gates", MostGates, "{ \"name\": \"accident\", \"type\": \"or\", \"inputs\": [\"hitch\"] }"))
        {
            var gate = new Gate(
                given.RequiredText("name", "accident"),
                given.Choice<GateType>("type") ?? throw given.Missing("type", "\"or\""),
                given.Texts("inputs") is [_, ..] inputs ? inputs : throw given.Missing("inputs", "[\"hitch\"]"));
            if (events.ContainsKey(gate.Name) || !gates.TryAdd(gate.Name, (gate, given)))
                throw given.Error("name", "Another gate, event or unit has this name.", "Give each its own name.");
        }

        var top = section.OneOf("top", gates.Keys) ?? section.Default("top", gates.GetAt(0).Key, gates.GetAt(0).Key);
        CheckShape(top, gates, events);

        var tree = new FaultTree(top, [.. gates.Values.Select(each => each.Gate)], events, section.Place());
        var allowed = section.Number("allowedProbability", RecordFields.Probability);
        var least = tree.Probability(
        [
            .. machine.Units.Select(unit => unit.Certainly(unit.SoundState)),
            .. outside.Select(probability => (double[])[1 - probability, probability]),
        ]);
        return least > allowed
            ? throw section.Error(
                "allowedProbability", $"Even with every unit serviceable, \"{top}\" has probability {least:G3}.",
                "Lower the outside events, or allow more.")
            : machine with { Tree = tree, OutsideEvents = outside, AllowedTopProbability = allowed };
    }

    /// <summary>"hitch" is any faulty state of the hitch, and "hitch:cracked" is that state alone.</summary>
    private static Dictionary<string, BasicEvent> UnitEvents(Machine machine) => machine.Units
        .SelectMany((unit, index) => unit.States
            .Select(state => ($"{unit.Name}:{state}", new BasicEvent(index, [.. unit.States.Select(each => each == state)])))
            .Prepend((unit.Name, new BasicEvent(index, unit.IsFaulty))))
        .ToDictionary();

    private static void CheckShape(
        string top, OrderedDictionary<string, (Gate Gate, JsonSection Section)> gates, Dictionary<string, BasicEvent> events)
    {
        var (path, reached) = (new List<string>(), new HashSet<string>());
        Visit(top);
        if (gates.Keys.FirstOrDefault(name => !reached.Contains(name)) is not { } loose) return;

        Visit(loose);
        throw gates[loose].Section.Error(
            "name", $"The gate \"{loose}\" does not lead to \"{top}\".", "Make it an input of another gate, or remove it.");

        void Visit(string name)
        {
            if (!reached.Add(name)) return;
            var (gate, section) = gates[name];
            path.Add(name);
            foreach (var input in gate.Inputs.Where(input => !events.ContainsKey(input)))
            {
                if (path.IndexOf(input) is >= 0 and var start)
                    throw section.Error(
                        "inputs", $"The tree has a cycle: {string.Join(" → ", [.. path[start..], input])}.", "Remove one of these inputs.");
                if (!gates.ContainsKey(input))
                {
                    throw section.Error(
                        "inputs", $"\"{input}\" is not a gate, a unit or an event.",
                        $"Did you mean \"{Spelling.Nearest(input, [.. gates.Keys, .. events.Keys])}\"?");
                }

                Visit(input);
            }

            path.RemoveAt(path.Count - 1);
        }
    }
}
