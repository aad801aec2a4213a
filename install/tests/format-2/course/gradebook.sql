BEGIN TRANSACTION;
CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL);
INSERT INTO "alembic_version" VALUES('e43177bfe90b');
CREATE TABLE assignment (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	duedate DATETIME, 
	course_id VARCHAR(128) NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (name), 
	FOREIGN KEY(course_id) REFERENCES course (id)
);
INSERT INTO "assignment" VALUES('ba93df1a62514f9da18769fa5554620e','puf',NULL,'machines');
CREATE TABLE base_cell (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	notebook_id VARCHAR(32) NOT NULL, 
	type VARCHAR(50), 
	PRIMARY KEY (id), 
	UNIQUE (name, notebook_id, type), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "base_cell" VALUES('7c1974f2765b4a8998d854010295bcbc','sum-examples','e88d569d9e8a4b499d40213353abc572','GradeCell');
INSERT INTO "base_cell" VALUES('6209f2e42284446e8b2d5f61ee0cdb8c','sum-tests','e88d569d9e8a4b499d40213353abc572','GradeCell');
INSERT INTO "base_cell" VALUES('a4282602a0004b40939a5a8ffca8ed07','let-tests','e88d569d9e8a4b499d40213353abc572','GradeCell');
INSERT INTO "base_cell" VALUES('4ecb417bc4ec4bb99f4e128c2a6866dd','sum','e88d569d9e8a4b499d40213353abc572','SolutionCell');
INSERT INTO "base_cell" VALUES('9e3cd948ac38476e9d8870921c6ed9c5','let','e88d569d9e8a4b499d40213353abc572','SolutionCell');
CREATE TABLE comment (
	id VARCHAR(32) NOT NULL, 
	notebook_id VARCHAR(32), 
	cell_id VARCHAR(32), 
	auto_comment TEXT, 
	manual_comment TEXT, 
	PRIMARY KEY (id), 
	UNIQUE (cell_id, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id), 
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
CREATE TABLE course (
	id VARCHAR(128) NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (id)
);
INSERT INTO "course" VALUES('machines');
INSERT INTO "course" VALUES('default_course');
CREATE TABLE grade (
	id VARCHAR(32) NOT NULL, 
	notebook_id VARCHAR(32), 
	cell_id VARCHAR(32), 
	auto_score FLOAT, 
	manual_score FLOAT, 
	extra_credit FLOAT, 
	needs_manual_grade BOOLEAN NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (cell_id, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id), 
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
CREATE TABLE grade_cells (
	id VARCHAR(32) NOT NULL, 
	max_score FLOAT NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "grade_cells" VALUES('7c1974f2765b4a8998d854010295bcbc',0.0,'code');
INSERT INTO "grade_cells" VALUES('6209f2e42284446e8b2d5f61ee0cdb8c',3.0,'code');
INSERT INTO "grade_cells" VALUES('a4282602a0004b40939a5a8ffca8ed07',2.0,'code');
CREATE TABLE notebook (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	assignment_id VARCHAR(32), 
	kernelspec VARCHAR(1024), 
	PRIMARY KEY (id), 
	UNIQUE (name, assignment_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignment (id)
);
INSERT INTO "notebook" VALUES('e88d569d9e8a4b499d40213353abc572','puf','ba93df1a62514f9da18769fa5554620e','{"display_name": "Stackbook", "language": "stackbook", "name": "stackbook"}');
CREATE TABLE solution_cells (
	id VARCHAR(32) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "solution_cells" VALUES('4ecb417bc4ec4bb99f4e128c2a6866dd');
INSERT INTO "solution_cells" VALUES('9e3cd948ac38476e9d8870921c6ed9c5');
CREATE TABLE source_cell (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	locked BOOLEAN NOT NULL, 
	source TEXT, 
	checksum VARCHAR(128), 
	notebook_id VARCHAR(32), 
	PRIMARY KEY (id), 
	UNIQUE (name, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "source_cell" VALUES('50aa08e00ff8493abc4ce1d9333dd42a','sum','code',0,'%%puf --show none
<<< YOUR CODE HERE >>>','84daa0064511fa9f1869a1fdba97bdff','e88d569d9e8a4b499d40213353abc572');
INSERT INTO "source_cell" VALUES('4f36fa7d67674a749bb4effee3cdd992','sum-examples','code',1,'%%check puf --cbv -O --stack 100 --steps 1000000
sum 3 ==> 6
sum 100 ==> 5050','1733c38941c4c859939bae9b0dc03bc1','e88d569d9e8a4b499d40213353abc572');
INSERT INTO "source_cell" VALUES('e2f25e0e17494bf2b110406ce80513c5','sum-tests','code',1,'%%check puf --cbv -O --stack 100 --steps 1000000 --points 3
### BEGIN HIDDEN TESTS
(sum 0, sum 1, sum 2) ==> (0, 1, 3)
(sum 4, sum 7) ==> (10, 28)
sum 10000 ==> 50005000
### END HIDDEN TESTS','92c656e52158bd69203217ac2688b4e9','e88d569d9e8a4b499d40213353abc572');
INSERT INTO "source_cell" VALUES('caf39f6383e74576bd5b7286ff6cba92','let','code',0,'%%mama --name answer --no-run
<<< YOUR CODE HERE >>>','8e9e944d793b59f9d468918d164a69aa','e88d569d9e8a4b499d40213353abc572');
INSERT INTO "source_cell" VALUES('ef2852aafc6642b3a1e6ea2c64c7b6ca','let-tests','code',1,'%%puf --cbv --scheme V --env x=L1 --sd 1 --compare answer --distances
let y = x + 1 in y * x','0b1b35923fb82d836aeed5d4b9166fe8','e88d569d9e8a4b499d40213353abc572');
CREATE TABLE student (
	id VARCHAR(128) NOT NULL, 
	first_name VARCHAR(128), 
	last_name VARCHAR(128), 
	email VARCHAR(128), 
	lms_user_id VARCHAR(128), 
	PRIMARY KEY (id)
);
CREATE TABLE submitted_assignment (
	id VARCHAR(32) NOT NULL, 
	assignment_id VARCHAR(32), 
	student_id VARCHAR(128), 
	timestamp DATETIME, 
	extension DATETIME, 
	PRIMARY KEY (id), 
	UNIQUE (assignment_id, student_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignment (id), 
	FOREIGN KEY(student_id) REFERENCES student (id)
);
CREATE TABLE submitted_notebook (
	id VARCHAR(32) NOT NULL, 
	assignment_id VARCHAR(32), 
	notebook_id VARCHAR(32), 
	flagged BOOLEAN, 
	late_submission_penalty FLOAT, 
	PRIMARY KEY (id), 
	UNIQUE (notebook_id, assignment_id), 
	FOREIGN KEY(assignment_id) REFERENCES submitted_assignment (id), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
CREATE TABLE task_cells (
	id VARCHAR(32) NOT NULL, 
	max_score FLOAT NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
COMMIT;
