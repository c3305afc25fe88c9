using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.People;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using static Integrity.Tests.Unit.Decisions.Story;

namespace Integrity.Tests.Unit.Decisions;

/// <summary>How a person appears in the record.</summary>
/// <param name="Account">Whose name it is.</param>
/// <param name="Spelling">How it is written.</param>
/// <param name="Lender">Who really acts, where someone has issued themselves a token for this account.</param>
/// <param name="Via">What the record is told.</param>
internal sealed record Guise(string Account, string Spelling, string Lender, Authentication Via);

/// <summary>
/// Plays random actions on a structure. Beside it, a ledger notes who put in or took out what. The ledger is kept from the actions
/// asked for and never reads an event, so it is independent of the rule under test.
/// </summary>
internal sealed class RandomHistory(int seed)
{
    private static readonly Guise Ann = new("ann", "ann", null, null);

    /// <summary>After any other action that has an effect, a person must decide again.</summary>
    private static readonly string[] LeaveTheApproval =
        ["enrol", "repair", "verify", "schedule", "defer", "cancel", "approve", "approve part", "approve among many"];

    private readonly Random random = new(seed);
    private readonly string[] people = seed % 2 == 0 ? ["ann", "bob"] : ["ann", "bob", "cy"];
    private readonly Dictionary<string, Guise> inForce = new() { ["registration"] = Ann, ["inspection first"] = Ann };
    private readonly List<Guise> removers = [];
    private readonly List<(int Order, Guise By, bool IsWithdrawal)> findings = [];
    private readonly Dictionary<string, string> settings = [];
    private readonly HashSet<string> dug = [];
    private readonly List<(int Order, Guise By)> crewRemovers = [];
    private readonly List<string> log = [];
    private int? crewsOrder;
    private Verdict? approvedVerdict;
    private Guise author;
    private int serial;

    public Story Story { get; } = new();

    /// <summary>How many withdrawals, overrulings and changes the next document must list.</summary>
    public int ToDisclose { get; private set; }

    /// <summary>True while something has happened since the last approval that no check may pass over.</summary>
    public bool NeedsDecision { get; private set; } = true;

    public int PartsApproved { get; private set; }

    public int ApprovedAmongMany { get; private set; }

    private StructureRecord State => Story.State;

    public IEnumerable<Guise> Guises => people.SelectMany(GuisesOf);

    /// <summary>The administrator who issues everyone's tokens does nothing else, and so is nobody's second self.</summary>
    public bool IsTainted(Guise approver) => inForce.Values.Concat(removers).Concat(crewRemovers.Select(crew => crew.By)).Append(author)
        .Concat(
            findings.Where(finding => inForce.ContainsKey($"inspection {State.FindOrder(finding.Order).InspectionId}")).Select(f => f.By))
        .Any(shaper => AreOne(shaper, approver));

    /// <summary>The actions asked for, and then the events that came of them.</summary>
    public string Told() => string.Join('\n', log.Concat(State.History().Select(act => $"{act.By}: {act.Describe()}")));

    public void Step()
    {
        // Ann does most of the engineer's work, or soon nobody would be left to approve.
        (string Name, bool IsEngineers, Action<Guise> Play)[] actions =
        [
            ("correct", true, Correct), ("import", true, Import), ("withdraw an inspection", true, WithdrawInspection),
            ("overrule", true, Overrule), ("dig", true, Dig), ("withdraw an entry", true, WithdrawEntry), ("run", true, Start),
            ("enrol", true, Enrol), ("reassess", true, Reassess), ("cancel", false, Cancel), ("incident", false, Incident),
            ("approve", false, Approve), ("approve", false, Approve), ("approve", false, Approve), ("reject", false, Reject),
            ("approve part", false, ApprovePart), ("approve among many", false, ApproveAmongMany), ("enrol", true, Enrol),
            ("repair", false, Repair), ("repair", false, Repair), ("withdraw a repair", false, WithdrawRepair), ("verify", false, Verify),
            ("crew's record", false, RecordCrew), ("clear a defect", true, Clear),
            ("schedule", false, Schedule), ("defer", false, Defer), ("withdraw a method", false, WithdrawMethod),
        ];

        // Every third history is mostly quiet, or hardly any approval would stand long enough to be checked.
        var isQuiet = seed % 3 == 0 && random.Next(6) > 0;
        var (name, isEngineers, play) = Any([.. actions.Where(action => !isQuiet || LeaveTheApproval.Contains(action.Name))]);
        var by = isEngineers && random.Next(6) > 0 ? Ann : Any([.. isQuiet ? GuisesOf("bob") : Guises]);
        log.Add($"{name} by {by.Spelling}{(by.Lender is null ? "" : $" (really {by.Lender})")}");
        var version = State.Version;
        play(by);
        if (State.Version > version && !LeaveTheApproval.Contains(name)) NeedsDecision = true;
        if (Story.Run?.Stage == Stage.Screening && random.Next(8) > 0) Calculate();
    }

    // Often the plan is just what is on order, and the verdict as before, so that a check can find nothing.
    private void Calculate()
    {
        var due = Story.Today.AddDays(9);
        PlannedRepair[] plan = random.Next(3) == 0 || seed % 6 == 0
            ? [.. State.Orders.Where(order => order.IsOpen()).Select(order => order.Work)]
            : [Work("D1", due), Work("X1", due, Measure.Examine), Work("O1", due, Measure.Recoat) with { Mandatory = false }];
        var verdict = Any([Verdict.Fit, Verdict.NotFit, approvedVerdict ?? Verdict.Fit]);
        NeedsDecision |= verdict != approvedVerdict;
        Story.Calculate(verdict, plan);
    }

    private static bool AreOne(Guise one, Guise other) =>
        one.Account == other.Account || one.Lender == other.Account || one.Account == other.Lender;

    private IEnumerable<Guise> GuisesOf(string person)
    {
        static Authentication Token(string issuer, Authentication via) =>
            new(Means.Token) { Token = "t", IssuedBy = issuer, IssuedVia = via };

        yield return new(person, person, null, Authentication.Password);
        yield return new(person, person, null, Token("admin", Authentication.Password));
        yield return new(person, person.Replace('a', 'а').Replace('o', 'о').Replace("y", "\u200By"), null, Authentication.CommandLine);
        foreach (var other in people.Where(other => other != person))
        {
            yield return new(other, other, person, Token(person, Authentication.Password));
            yield return new(other, other, person, Token(other, Token(person, Authentication.Password)));
        }
    }

    private T Any<T>(IReadOnlyList<T> choices) => choices.Count == 0 ? default : choices[random.Next(choices.Count)];

    /// <summary>True where the action was accepted and changed something.</summary>
    private bool Did(Guise by, Func<Act, Decision> decide)
    {
        var version = State.Version;
        return Story.Try(by.Spelling, decide, by.Via) is null && State.Version > version;
    }

    private void TakeOut(string input, Guise by)
    {
        inForce.Remove(input);
        removers.Add(by);
        ToDisclose++;
    }

    private void Correct(Guise by)
    {
        var key = Any(["loads.pressure", "assessment.safetyFactor"]);
        if (random.Next(4) > 0 || !settings.Remove(key)) settings[key] = $"{++serial}";
        var definition = Definition($"{++serial}") with { Settings = [.. settings.Select(given => new Setting(given.Key, given.Value))] };

        // As with depths in %, the files now read otherwise.
        List<StructureEvent> reread = [.. State.Inspections.Select(known => known with { Reading = $"{serial}" })];
        Assert.True(Did(by, act => Registration.Correct(State, definition, reread, "Why.", Catalogue, act)));
        TakeOut(key, by);
        inForce[key] = by;
    }

    private void Import(Guise by)
    {
        var years = random.Next(4);
        var inspection = Inspection($"i{years}", new DateOnly(2025 - years, 1, 1));
        if (Did(by, act => InspectionRecording.Record(State, [inspection], Catalogue, act))) inForce[$"inspection i{years}"] = by;
    }

    private void WithdrawInspection(Guise by)
    {
        if (Any(State.Inspections) is { } gone && Did(by, act => InspectionRecording.Withdraw(State, gone.Date, "Why.", Catalogue, act)))
            TakeOut($"inspection {gone.InspectionId}", by);
    }

    private void Overrule(Guise by)
    {
        var row = random.Next(2, 4);
        if (!Did(by, act => Observations.OverruleMatch(State, new("first", row, ++serial), "Why.", Catalogue, act))) return;
        if (inForce.ContainsKey($"match {row}")) TakeOut($"match {row}", by);
        else ToDisclose++;
        inForce[$"match {row}"] = by;
    }

    private void Dig(Guise by)
    {
        var defect = Any(["M1", "D1"]);
        if (!Did(by, act => Observations.RecordMeasurements(State, [new("first", defect, Story.Today, ++serial)], Catalogue, act))) return;
        if (!dug.Add(defect)) TakeOut($"dig {defect}", by);
        if (defect == "D1") crewsOrder = null;
        inForce[$"dig {defect}"] = by;
    }

    private void Incident(Guise by) =>
        Did(by, act => Observations.RecordIncident(State, new(Story.Today, Threat.Operation, $"Surge {++serial}."), Catalogue, act));

    private void WithdrawEntry(Guise by)
    {
        var (entry, input) = Any([
            .. State.Incidents.Select(known => (known.Number, "incident")),
            .. State.MatchOverrides.Select(known => (known.Number, $"match {known.Value.Row}")),
            .. State.FieldMeasurements.Select(known => (known.Number, $"dig {known.Value.DefectId}")),
            .. State.Rulings.Select(known => (known.Number, $"ruling {known.Number}")),
        ]);
        if (!Did(by, act => Observations.Withdraw(State, entry, "Why.", Catalogue, act))) return;
        TakeOut(input, by);
        dug.RemoveWhere(defect => input == $"dig {defect}");
    }

    private void Start(Guise by)
    {
        long? chosen = random.Next(4) == 0 ? 100 + ++serial : null;
        if (Starts(by, act => RunStart.Start(State, null, chosen, "on request", Catalogue, act)) && chosen is not null) inForce["seed"]
            = by;
    }

    private void Enrol(Guise by) => Starts(by, act => Enrolling.Enrol(State, new("all", ++serial, 1), Catalogue, act));

    private void Reassess(Guise by) => Starts(by, act => RunStart.UnderTodaysMethods(State, Catalogue, act));

    private bool Starts(Guise by, Func<Act, Decision> decide)
    {
        var runs = State.Runs.Count;
        if (!Did(by, decide) || State.Runs.Count == runs) return false;
        author = by;
        return true;
    }

    private void Cancel(Guise by) => Did(by, _ => RunStart.Cancel(State, "Why.", Catalogue));

    private void WithdrawMethod(Guise by) =>
        Did(by, act => MethodWithdrawal.Lapse(State, new("structure-reader", "1", "Why."), Catalogue, act));

    private void Approve(Guise by) => Approves(by, new());

    private void ApprovePart(Guise by)
    {
        if (!Approves(by, new() { MandatoryOnly = true }) || Story.Run.SentBack is null) return;
        Assert.DoesNotContain(State.Orders, order => order.Run == Story.Run.Number && !order.Work.Mandatory);
        PartsApproved++;
    }

    private void ApproveAmongMany(Guise by)
    {
        var (orders, toDisclose) = (State.Orders, ToDisclose);
        if (!Approves(by, new() { OnlyIfRoutine = true })) return;
        Assert.Equal(orders, State.Orders);
        Assert.Equal((Verdict.Fit, 0), (approvedVerdict, toDisclose));
        ApprovedAmongMany++;
    }

    private bool Approves(Guise by, ApprovalTerms terms)
    {
        if (Story.Run?.Result is not { } result || !Did(by, act => Approval.Approve(State, result.Digest, "Why.", Catalogue, act, terms)))
            return false;

        Assert.False(IsTainted(by));
        Story.Issue(Story.Measures);
        (approvedVerdict, NeedsDecision) = (Story.Run.Risk.Verdict, false);
        removers.Clear();
        crewRemovers.Clear();
        findings.RemoveAll(finding => finding.IsWithdrawal);
        ToDisclose = 0;
        return true;
    }

    private void Reject(Guise by) => Did(by, _ => Approval.Reject(State, Story.Run?.Result?.Digest ?? "", "Why.", Catalogue));

    private void Repair(Guise by)
    {
        if (Any(State.Orders.FindAll(order => order.IsOpen())) is not { } order) return;
        Finding? finding = order.Work.Measure == Measure.Examine ? Any([Finding.Harmless, Finding.Confirmed]) : null;
        Assert.True(Did(by, act =>
            RepairRecording.Record(State, [order.Number], new(Story.Today, null, finding, null), (_, _) => null, Catalogue, act)));
        NeedsDecision |= finding is not null;
        if (finding == Finding.Confirmed) findings.RemoveAll(open => open.Order == order.Number);
        if (finding != Finding.Harmless) return;
        findings.Add((order.Number, by, false));
        ToDisclose++;
    }

    private void RecordCrew(Guise by)
    {
        if (State.Orders.Find(order => order.IsOpen() && order.Work.Measure == Measure.Sleeve) is not { } order) return;
        var report = new DigReport(
            order.Number, new(Story.Today, null, null, null), [new("first", "D1", Story.Today, ++serial)], [new("a.jpg", $"{serial}")]);
        Assert.True(Did(by, act => DigRecording.Record(State, report, (_, _) => null, Catalogue, act)));
        if (!dug.Add("D1"))
        {
            crewRemovers.Add((order.Number, by));
            ToDisclose++;
        }

        inForce["dig D1"] = by;
        crewsOrder = order.Number;
    }

    private void Clear(Guise by)
    {
        var entry = State.Version + 1;
        StructureEvent cleared = new DefectCleared(new("first", $"V{++serial}", Story.Today, "Why."), Story.Today);
        Assert.True(Did(by, act => InputChange.Reassess(State, [cleared], "a ruling", Catalogue, act)));
        inForce[$"ruling {entry}"] = by;
        ToDisclose++;
    }

    private void WithdrawRepair(Guise by)
    {
        if (Any(State.Orders.FindAll(order => order.Done is not null)) is not { } order) return;
        Assert.True(Did(by, act => RepairRecording.Withdraw(State, order.Number, "Why.", Catalogue, act)));
        findings.RemoveAll(open => open.Order == order.Number && !open.IsWithdrawal);
        if (order.Done.Finding == Finding.Confirmed) findings.Add((order.Number, by, true));
        ToDisclose++;
    }

    private void Verify(Guise by)
    {
        if (Any(State.Orders.FindAll(order => order.Done is not null)) is not { } order) return;
        if (!Did(by, act => RepairRecording.Verify(State, order.Number, null, act))) return;
        findings.RemoveAll(open => open.Order == order.Number && !AreOne(open.By, by));
        crewRemovers.RemoveAll(crew => crew.Order == order.Number && !AreOne(crew.By, by));
        if (crewsOrder == order.Number && inForce.TryGetValue("dig D1", out var recorder) && !AreOne(recorder, by))
            inForce.Remove("dig D1");
    }

    private void Schedule(Guise by) => Did(by, act => RepairRecording.Schedule(State, Any(State.Orders)?.Number ?? 0, Story.Today, act));

    private void Defer(Guise by)
    {
        var (order, until, second) = (Any(State.Orders)?.Number ?? 0, Story.Today.AddDays(20 + ++serial), Any([.. Guises]));
        if (!Did(by, act => Deferring.Request(State, order, until, "Why.", _ => new(1, null, null, [], "Small."), act))) return;

        if (random.Next(3) == 0) Did(second, _ => Deferring.Reject(State, order, "Why."));
        else if (Story.Run.Result is not null) Assert.Equal(
            !AreOne(by, second), Did(second, act => Deferring.Approve(State, order, until, act)));
    }
}
